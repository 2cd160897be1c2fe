@NullMarked
package dev.trough.workstation.spectral;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.workstation;

import org.jspecify.annotations.NullMarked;

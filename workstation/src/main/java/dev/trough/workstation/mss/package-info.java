@NullMarked
package dev.trough.workstation.mss;

import org.jspecify.annotations.NullMarked;

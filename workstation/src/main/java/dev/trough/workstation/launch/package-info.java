@NullMarked
package dev.trough.workstation.launch;

import org.jspecify.annotations.NullMarked;

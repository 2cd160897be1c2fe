@NullMarked
package dev.trough.workstation.bold;

import org.jspecify.annotations.NullMarked;

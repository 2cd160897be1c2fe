@NullMarked
package dev.trough.workstation.check;

import org.jspecify.annotations.NullMarked;

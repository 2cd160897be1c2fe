@NullMarked
package dev.trough.workstation.monitor;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.workstation.monitor.panel;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.workstation.monitor.feed;

import org.jspecify.annotations.NullMarked;

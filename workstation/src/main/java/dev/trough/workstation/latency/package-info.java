@NullMarked
package dev.trough.workstation.latency;

import org.jspecify.annotations.NullMarked;

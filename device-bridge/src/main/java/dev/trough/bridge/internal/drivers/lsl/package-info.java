@NullMarked
package dev.trough.bridge.internal.drivers.lsl;

import org.jspecify.annotations.NullMarked;

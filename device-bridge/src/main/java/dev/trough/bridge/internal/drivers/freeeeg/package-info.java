@NullMarked
package dev.trough.bridge.internal.drivers.freeeeg;

import org.jspecify.annotations.NullMarked;

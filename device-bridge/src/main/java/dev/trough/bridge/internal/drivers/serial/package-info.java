@NullMarked
package dev.trough.bridge.internal.drivers.serial;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.bridge.internal.drivers.fieldtrip;

import org.jspecify.annotations.NullMarked;

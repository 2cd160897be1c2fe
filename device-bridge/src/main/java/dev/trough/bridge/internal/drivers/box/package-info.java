@NullMarked
package dev.trough.bridge.internal.drivers.box;

import org.jspecify.annotations.NullMarked;

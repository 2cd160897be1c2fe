@NullMarked
package dev.trough.bridge.internal.drivers.packet;

import org.jspecify.annotations.NullMarked;

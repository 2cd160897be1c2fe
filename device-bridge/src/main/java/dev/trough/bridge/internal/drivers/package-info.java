@NullMarked
package dev.trough.bridge.internal.drivers;

import org.jspecify.annotations.NullMarked;

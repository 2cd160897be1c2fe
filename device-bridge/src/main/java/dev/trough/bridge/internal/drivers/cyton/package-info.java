@NullMarked
package dev.trough.bridge.internal.drivers.cyton;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.bridge.internal.drivers.rda;

import org.jspecify.annotations.NullMarked;

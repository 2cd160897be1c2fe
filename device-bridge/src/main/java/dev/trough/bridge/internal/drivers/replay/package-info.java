@NullMarked
package dev.trough.bridge.internal.drivers.replay;

import org.jspecify.annotations.NullMarked;

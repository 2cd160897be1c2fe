@NullMarked
package dev.trough.bridge.internal.clock;

import org.jspecify.annotations.NullMarked;

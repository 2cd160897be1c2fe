@NullMarked
package dev.trough.bridge.internal.trigger;

import org.jspecify.annotations.NullMarked;

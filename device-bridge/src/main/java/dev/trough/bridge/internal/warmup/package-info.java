@NullMarked
package dev.trough.bridge.internal.warmup;

import org.jspecify.annotations.NullMarked;

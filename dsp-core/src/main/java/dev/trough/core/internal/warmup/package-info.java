@NullMarked
package dev.trough.core.internal.warmup;

import org.jspecify.annotations.NullMarked;

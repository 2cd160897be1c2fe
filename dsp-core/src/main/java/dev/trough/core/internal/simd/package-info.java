@NullMarked
package dev.trough.core.internal.simd;

import org.jspecify.annotations.NullMarked;

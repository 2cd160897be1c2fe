/**
 * Filters for use on their own. Each takes one {@link dev.trough.core.Frame} at a time or a block
 * of interleaved frames, and gives the same output however the signal is cut. The first frame
 * stands for all earlier time. A filter belongs to one thread, and allocates nothing once the JIT
 * compiler has reached its vector code.
 */
@NullMarked
package dev.trough.core.filter;

import org.jspecify.annotations.NullMarked;

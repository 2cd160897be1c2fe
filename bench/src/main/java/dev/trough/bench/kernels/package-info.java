@NullMarked
package dev.trough.bench.kernels;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.bench.soak;

import org.jspecify.annotations.NullMarked;

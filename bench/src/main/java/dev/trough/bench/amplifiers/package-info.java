@NullMarked
package dev.trough.bench.amplifiers;

import org.jspecify.annotations.NullMarked;

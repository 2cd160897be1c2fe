@NullMarked
package dev.trough.bench.pauses;

import org.jspecify.annotations.NullMarked;

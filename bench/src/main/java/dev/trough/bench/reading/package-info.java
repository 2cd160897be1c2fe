@NullMarked
package dev.trough.bench.reading;

import org.jspecify.annotations.NullMarked;

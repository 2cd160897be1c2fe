@NullMarked
package dev.trough.bench.latency;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.bench.monitor;

import org.jspecify.annotations.NullMarked;

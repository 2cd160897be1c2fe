@NullMarked
package dev.trough.bench.accuracy;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.bench.safety;

import org.jspecify.annotations.NullMarked;

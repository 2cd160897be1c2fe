@NullMarked
package dev.trough.bench.speed;

import org.jspecify.annotations.NullMarked;

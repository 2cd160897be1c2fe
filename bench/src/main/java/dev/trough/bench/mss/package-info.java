@NullMarked
package dev.trough.bench.mss;

import org.jspecify.annotations.NullMarked;

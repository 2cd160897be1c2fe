@NullMarked
package dev.trough.bench.triggers;

import org.jspecify.annotations.NullMarked;

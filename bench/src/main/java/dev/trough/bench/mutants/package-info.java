@NullMarked
package dev.trough.bench.mutants;

import org.jspecify.annotations.NullMarked;

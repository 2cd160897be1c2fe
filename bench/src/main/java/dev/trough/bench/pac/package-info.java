@NullMarked
package dev.trough.bench.pac;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.bench.mr;

import org.jspecify.annotations.NullMarked;

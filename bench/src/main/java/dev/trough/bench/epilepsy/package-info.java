@NullMarked
package dev.trough.bench.epilepsy;

import org.jspecify.annotations.NullMarked;

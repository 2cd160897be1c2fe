@NullMarked
package dev.trough.bench.artefacts;

import org.jspecify.annotations.NullMarked;

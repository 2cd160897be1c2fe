@NullMarked
package dev.trough.bench;

import org.jspecify.annotations.NullMarked;

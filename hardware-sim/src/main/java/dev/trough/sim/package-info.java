@NullMarked
package dev.trough.sim;

import org.jspecify.annotations.NullMarked;

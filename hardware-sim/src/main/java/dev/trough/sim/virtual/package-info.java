@NullMarked
package dev.trough.sim.virtual;

import org.jspecify.annotations.NullMarked;

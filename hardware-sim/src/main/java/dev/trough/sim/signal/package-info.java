@NullMarked
package dev.trough.sim.signal;

import org.jspecify.annotations.NullMarked;

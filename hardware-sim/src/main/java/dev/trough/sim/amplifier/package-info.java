@NullMarked
package dev.trough.sim.amplifier;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.sim.accuracy;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.sim.box;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.sim.kit;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.sim.wire;

import org.jspecify.annotations.NullMarked;

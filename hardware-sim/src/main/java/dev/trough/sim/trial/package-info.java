@NullMarked
package dev.trough.sim.trial;

import org.jspecify.annotations.NullMarked;

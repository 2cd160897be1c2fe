@NullMarked
package dev.trough.sim.mr;

import org.jspecify.annotations.NullMarked;

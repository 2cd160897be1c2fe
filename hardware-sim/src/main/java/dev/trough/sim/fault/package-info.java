@NullMarked
package dev.trough.sim.fault;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.sim.catalogue;

import org.jspecify.annotations.NullMarked;

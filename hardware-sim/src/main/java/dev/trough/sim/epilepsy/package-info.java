@NullMarked
package dev.trough.sim.epilepsy;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.sim.kit.internal;

import org.jspecify.annotations.NullMarked;

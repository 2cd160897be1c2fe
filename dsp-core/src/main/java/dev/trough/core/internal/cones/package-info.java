@NullMarked
package dev.trough.core.internal.cones;

import org.jspecify.annotations.NullMarked;

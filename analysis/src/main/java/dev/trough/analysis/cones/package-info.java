@NullMarked
package dev.trough.analysis.cones;

import org.jspecify.annotations.NullMarked;

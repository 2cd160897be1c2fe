@NullMarked
package dev.trough.analysis.numeric;

import org.jspecify.annotations.NullMarked;

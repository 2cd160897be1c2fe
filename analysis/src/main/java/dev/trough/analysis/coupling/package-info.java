@NullMarked
package dev.trough.analysis.coupling;

import org.jspecify.annotations.NullMarked;

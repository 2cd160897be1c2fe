@NullMarked
package dev.trough.analysis.exponent;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.analysis.usable;

import org.jspecify.annotations.NullMarked;

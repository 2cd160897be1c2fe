@NullMarked
package dev.trough.analysis.bold;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.analysis.triggers;

import org.jspecify.annotations.NullMarked;

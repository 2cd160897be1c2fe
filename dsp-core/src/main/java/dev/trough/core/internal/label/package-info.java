@NullMarked
package dev.trough.core.internal.label;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.core.internal.guard;

import org.jspecify.annotations.NullMarked;

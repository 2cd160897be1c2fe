@NullMarked
package dev.trough.core.internal.trigger;

import org.jspecify.annotations.NullMarked;

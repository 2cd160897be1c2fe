@NullMarked
package dev.trough.core.internal.signal;

import org.jspecify.annotations.NullMarked;

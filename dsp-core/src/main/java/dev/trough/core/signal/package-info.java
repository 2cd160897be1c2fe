@NullMarked
package dev.trough.core.signal;

import org.jspecify.annotations.NullMarked;

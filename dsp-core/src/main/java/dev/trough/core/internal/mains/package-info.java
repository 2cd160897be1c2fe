@NullMarked
package dev.trough.core.internal.mains;

import org.jspecify.annotations.NullMarked;

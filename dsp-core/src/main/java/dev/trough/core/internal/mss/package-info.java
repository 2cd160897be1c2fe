@NullMarked
package dev.trough.core.internal.mss;

import org.jspecify.annotations.NullMarked;

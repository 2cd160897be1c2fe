@NullMarked
package dev.trough.core.internal;

import org.jspecify.annotations.NullMarked;

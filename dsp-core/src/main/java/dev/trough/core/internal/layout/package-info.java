@NullMarked
package dev.trough.core.internal.layout;

import org.jspecify.annotations.NullMarked;

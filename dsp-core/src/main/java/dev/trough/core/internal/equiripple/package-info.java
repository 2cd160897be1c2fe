@NullMarked
package dev.trough.core.internal.equiripple;

import org.jspecify.annotations.NullMarked;

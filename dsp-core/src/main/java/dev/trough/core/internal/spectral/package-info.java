@NullMarked
package dev.trough.core.internal.spectral;

import org.jspecify.annotations.NullMarked;

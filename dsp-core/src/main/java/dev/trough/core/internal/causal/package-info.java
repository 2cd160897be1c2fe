@NullMarked
package dev.trough.core.internal.causal;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.core.internal.spikes;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.core.internal.pipeline;

import org.jspecify.annotations.NullMarked;

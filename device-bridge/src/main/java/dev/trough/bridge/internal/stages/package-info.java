@NullMarked
package dev.trough.bridge.internal.stages;

import org.jspecify.annotations.NullMarked;

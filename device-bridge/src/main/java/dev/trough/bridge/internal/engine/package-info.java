@NullMarked
package dev.trough.bridge.internal.engine;

import org.jspecify.annotations.NullMarked;

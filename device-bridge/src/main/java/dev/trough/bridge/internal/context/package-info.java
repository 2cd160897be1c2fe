@NullMarked
package dev.trough.bridge.internal.context;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.bridge.internal.protocol;

import org.jspecify.annotations.NullMarked;

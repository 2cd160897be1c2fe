@NullMarked
package dev.trough.bridge.internal.lsl;

import org.jspecify.annotations.NullMarked;

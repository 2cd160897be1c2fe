@NullMarked
package dev.trough.bridge.internal.ffi;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.bridge.internal.record;

import org.jspecify.annotations.NullMarked;

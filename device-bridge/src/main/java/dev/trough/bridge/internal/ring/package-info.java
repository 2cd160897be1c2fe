@NullMarked
package dev.trough.bridge.internal.ring;

import org.jspecify.annotations.NullMarked;

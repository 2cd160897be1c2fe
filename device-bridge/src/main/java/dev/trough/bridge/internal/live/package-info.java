@NullMarked
package dev.trough.bridge.internal.live;

import org.jspecify.annotations.NullMarked;

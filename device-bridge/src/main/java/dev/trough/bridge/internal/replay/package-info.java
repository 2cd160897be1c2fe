@NullMarked
package dev.trough.bridge.internal.replay;

import org.jspecify.annotations.NullMarked;

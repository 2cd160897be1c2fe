@NullMarked
package dev.trough.bridge.internal.loop;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.bridge.internal.box;

import org.jspecify.annotations.NullMarked;

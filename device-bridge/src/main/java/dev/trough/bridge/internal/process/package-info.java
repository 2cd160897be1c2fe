@NullMarked
package dev.trough.bridge.internal.process;

import org.jspecify.annotations.NullMarked;

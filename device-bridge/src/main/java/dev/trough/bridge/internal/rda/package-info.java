@NullMarked
package dev.trough.bridge.internal.rda;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.bridge.internal.serial;

import org.jspecify.annotations.NullMarked;

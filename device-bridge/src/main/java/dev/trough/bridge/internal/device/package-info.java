@NullMarked
package dev.trough.bridge.internal.device;

import org.jspecify.annotations.NullMarked;

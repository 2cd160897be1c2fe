@NullMarked
package dev.trough.bridge.device;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.bridge.internal.drivers.egi;

import org.jspecify.annotations.NullMarked;

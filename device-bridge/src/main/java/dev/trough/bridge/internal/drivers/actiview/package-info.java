@NullMarked
package dev.trough.bridge.internal.drivers.actiview;

import org.jspecify.annotations.NullMarked;

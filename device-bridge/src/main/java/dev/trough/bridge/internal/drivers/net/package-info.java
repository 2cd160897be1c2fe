@NullMarked
package dev.trough.bridge.internal.drivers.net;

import org.jspecify.annotations.NullMarked;

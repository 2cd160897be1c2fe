@NullMarked
package dev.trough.bridge.internal.closedloop;

import org.jspecify.annotations.NullMarked;

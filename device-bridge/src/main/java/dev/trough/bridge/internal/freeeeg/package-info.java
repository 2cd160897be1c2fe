@NullMarked
package dev.trough.bridge.internal.freeeeg;

import org.jspecify.annotations.NullMarked;

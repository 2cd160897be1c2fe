@NullMarked
package dev.trough.bridge.internal.drivers.neurone;

import org.jspecify.annotations.NullMarked;

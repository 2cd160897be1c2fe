@NullMarked
package dev.trough.bridge.internal.drivers.eegdev;

import org.jspecify.annotations.NullMarked;

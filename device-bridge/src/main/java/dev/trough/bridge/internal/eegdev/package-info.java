@NullMarked
package dev.trough.bridge.internal.eegdev;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.bridge.internal.intake;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.bridge.internal.packet;

import org.jspecify.annotations.NullMarked;

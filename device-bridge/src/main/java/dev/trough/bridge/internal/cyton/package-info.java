@NullMarked
package dev.trough.bridge.internal.cyton;

import org.jspecify.annotations.NullMarked;

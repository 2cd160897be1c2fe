@NullMarked
package dev.trough.bridge.internal.text;

import org.jspecify.annotations.NullMarked;

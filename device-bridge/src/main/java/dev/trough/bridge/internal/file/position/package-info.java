@NullMarked
package dev.trough.bridge.internal.file.position;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.bridge.internal.file.format;

import org.jspecify.annotations.NullMarked;

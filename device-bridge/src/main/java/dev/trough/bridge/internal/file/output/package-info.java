@NullMarked
package dev.trough.bridge.internal.file.output;

import org.jspecify.annotations.NullMarked;

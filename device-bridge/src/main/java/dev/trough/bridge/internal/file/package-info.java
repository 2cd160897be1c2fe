@NullMarked
package dev.trough.bridge.internal.file;

import org.jspecify.annotations.NullMarked;

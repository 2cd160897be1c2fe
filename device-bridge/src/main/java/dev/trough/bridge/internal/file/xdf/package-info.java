@NullMarked
package dev.trough.bridge.internal.file.xdf;

import org.jspecify.annotations.NullMarked;

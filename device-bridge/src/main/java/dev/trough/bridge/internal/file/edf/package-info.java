@NullMarked
package dev.trough.bridge.internal.file.edf;

import org.jspecify.annotations.NullMarked;

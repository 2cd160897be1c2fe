@NullMarked
package dev.trough.bridge.internal.file.egi;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.bridge.file;

import org.jspecify.annotations.NullMarked;

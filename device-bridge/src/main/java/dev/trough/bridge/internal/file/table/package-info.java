@NullMarked
package dev.trough.bridge.internal.file.table;

import org.jspecify.annotations.NullMarked;

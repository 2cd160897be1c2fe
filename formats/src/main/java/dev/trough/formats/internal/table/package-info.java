@NullMarked
package dev.trough.formats.internal.table;

import org.jspecify.annotations.NullMarked;

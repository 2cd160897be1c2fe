@NullMarked
package dev.trough.formats.internal.format;

import org.jspecify.annotations.NullMarked;

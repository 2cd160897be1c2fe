@NullMarked
package dev.trough.formats.internal.output;

import org.jspecify.annotations.NullMarked;

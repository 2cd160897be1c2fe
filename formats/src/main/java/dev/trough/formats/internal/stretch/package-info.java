@NullMarked
package dev.trough.formats.internal.stretch;

import org.jspecify.annotations.NullMarked;

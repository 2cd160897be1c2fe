@NullMarked
package dev.trough.formats.internal.position;

import org.jspecify.annotations.NullMarked;

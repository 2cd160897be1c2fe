@NullMarked
package dev.trough.formats.internal.usable;

import org.jspecify.annotations.NullMarked;

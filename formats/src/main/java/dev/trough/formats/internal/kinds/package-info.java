@NullMarked
package dev.trough.formats.internal.kinds;

import org.jspecify.annotations.NullMarked;

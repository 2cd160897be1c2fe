@NullMarked
package dev.trough.formats.internal.xdf;

import org.jspecify.annotations.NullMarked;

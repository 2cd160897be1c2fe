@NullMarked
package dev.trough.formats.internal.text;

import org.jspecify.annotations.NullMarked;

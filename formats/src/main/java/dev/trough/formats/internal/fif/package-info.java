@NullMarked
package dev.trough.formats.internal.fif;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.formats.internal.edf;

import org.jspecify.annotations.NullMarked;

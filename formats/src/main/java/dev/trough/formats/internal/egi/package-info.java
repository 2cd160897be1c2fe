@NullMarked
package dev.trough.formats.internal.egi;

import org.jspecify.annotations.NullMarked;

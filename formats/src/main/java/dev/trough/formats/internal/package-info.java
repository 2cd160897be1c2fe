@NullMarked
package dev.trough.formats.internal;

import org.jspecify.annotations.NullMarked;

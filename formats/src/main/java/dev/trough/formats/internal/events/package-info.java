@NullMarked
package dev.trough.formats.internal.events;

import org.jspecify.annotations.NullMarked;

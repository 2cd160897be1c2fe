@NullMarked
package dev.trough.formats.internal.brainvision;

import org.jspecify.annotations.NullMarked;

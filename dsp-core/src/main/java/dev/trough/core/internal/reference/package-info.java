@NullMarked
package dev.trough.core.internal.reference;

import org.jspecify.annotations.NullMarked;

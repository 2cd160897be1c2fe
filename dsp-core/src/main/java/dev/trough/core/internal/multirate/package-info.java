@NullMarked
package dev.trough.core.internal.multirate;

import org.jspecify.annotations.NullMarked;

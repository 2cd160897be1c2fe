@NullMarked
package dev.trough.core.internal.filter;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.core.internal.mr;

import org.jspecify.annotations.NullMarked;

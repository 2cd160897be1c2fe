@NullMarked
package dev.trough.bridge;

import org.jspecify.annotations.NullMarked;

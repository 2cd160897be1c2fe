@NullMarked
package dev.trough.core;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.bridge.internal.link;

import org.jspecify.annotations.NullMarked;

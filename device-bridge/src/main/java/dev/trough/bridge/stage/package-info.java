@NullMarked
package dev.trough.bridge.stage;

import org.jspecify.annotations.NullMarked;

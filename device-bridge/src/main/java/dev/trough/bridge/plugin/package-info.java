@NullMarked
package dev.trough.bridge.plugin;

import org.jspecify.annotations.NullMarked;

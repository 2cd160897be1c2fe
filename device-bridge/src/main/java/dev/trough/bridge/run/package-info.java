@NullMarked
package dev.trough.bridge.run;

import org.jspecify.annotations.NullMarked;

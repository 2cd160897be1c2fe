@NullMarked
package dev.trough.bridge.internal.file.brainvision;

import org.jspecify.annotations.NullMarked;

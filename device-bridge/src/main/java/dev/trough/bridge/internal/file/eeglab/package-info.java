@NullMarked
package dev.trough.bridge.internal.file.eeglab;

import org.jspecify.annotations.NullMarked;

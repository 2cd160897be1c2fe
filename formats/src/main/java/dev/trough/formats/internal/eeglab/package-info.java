@NullMarked
package dev.trough.formats.internal.eeglab;

import org.jspecify.annotations.NullMarked;

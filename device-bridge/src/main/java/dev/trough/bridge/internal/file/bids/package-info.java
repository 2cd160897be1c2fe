@NullMarked
package dev.trough.bridge.internal.file.bids;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.formats.internal.bids;

import org.jspecify.annotations.NullMarked;

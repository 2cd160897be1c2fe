@NullMarked
package dev.trough.analysis.spikes;

import org.jspecify.annotations.NullMarked;

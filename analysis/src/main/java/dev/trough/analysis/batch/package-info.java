@NullMarked
package dev.trough.analysis.batch;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.analysis.mr.store;

import org.jspecify.annotations.NullMarked;

@NullMarked
package dev.trough.analysis.mr.scan;

import org.jspecify.annotations.NullMarked;

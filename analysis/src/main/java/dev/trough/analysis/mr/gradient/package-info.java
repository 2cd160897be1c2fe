@NullMarked
package dev.trough.analysis.mr.gradient;

import org.jspecify.annotations.NullMarked;

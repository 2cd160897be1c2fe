@NullMarked
package dev.trough.analysis.mr.residual;

import org.jspecify.annotations.NullMarked;

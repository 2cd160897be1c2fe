@NullMarked
package dev.trough.analysis.mr;

import org.jspecify.annotations.NullMarked;

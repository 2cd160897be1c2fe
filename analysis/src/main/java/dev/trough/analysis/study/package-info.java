@NullMarked
package dev.trough.analysis.study;

import org.jspecify.annotations.NullMarked;

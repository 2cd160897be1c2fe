@NullMarked
package dev.trough.analysis.report;

import org.jspecify.annotations.NullMarked;

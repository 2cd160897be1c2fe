@NullMarked
package dev.trough.analysis.report.plot;

import org.jspecify.annotations.NullMarked;

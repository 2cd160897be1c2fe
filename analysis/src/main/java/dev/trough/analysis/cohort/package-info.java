/** Subjects and conditions of a study, its group figures and its contrasts. */
@NullMarked
package dev.trough.analysis.cohort;

import org.jspecify.annotations.NullMarked;

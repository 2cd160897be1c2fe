@NullMarked
package dev.trough.analysis.nifti;

import org.jspecify.annotations.NullMarked;

package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.formats.internal.stretch.Span;

/**
 * One channel's EEG without the gradient artefact, at the working rate.
 *
 * @param topHz the highest frequency that its recording holds
 */
public record Baseline(DiskTrace trace, Span span, double topHz) {}

package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.mr.store.Trace;
import dev.trough.analysis.numeric.Span;

/**
 * One channel's EEG without the gradient artefact, at the working rate.
 *
 * @param topHz the highest frequency that its recording holds
 */
public record Baseline(Trace trace, Span span, double topHz) {}

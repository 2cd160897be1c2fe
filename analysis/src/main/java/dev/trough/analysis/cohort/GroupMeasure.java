package dev.trough.analysis.cohort;

import java.util.function.Function;

/**
 * A number that a study finds for each channel of a recording.
 *
 * @param key its name in tables
 * @param values in the order of the recording's channels
 */
public record GroupMeasure<R>(
    String key, String title, String unit, Function<R, double[]> values) {}

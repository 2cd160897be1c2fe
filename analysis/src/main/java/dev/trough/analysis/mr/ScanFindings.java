package dev.trough.analysis.mr;

import dev.trough.analysis.mr.gradient.GradientCorrection;
import java.util.List;
import java.util.SortedMap;

/**
 * One scan and its correction.
 *
 * @param onsetsSeconds of the whole volumes
 * @param timing in words, what gave the TR
 * @param sliceHz NaN if no slice rate shows
 * @param baseline in words, the EEG against which quality was measured; empty if there was none
 * @param corrections by channel
 */
public record ScanFindings(
    double startSeconds,
    double endSeconds,
    double trSeconds,
    List<Double> onsetsSeconds,
    String timing,
    double sliceHz,
    String baseline,
    SortedMap<Integer, GradientCorrection.Result> corrections,
    BeforeAndAfter comparison) {}

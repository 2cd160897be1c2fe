package dev.trough.analysis.mr.scan;

/**
 * One period of artefact that is known to repeat, from which a scan is followed both ways.
 *
 * @param mismatch 1 − r between it and its repetition
 */
record Seed(double position, double period, double mismatch, boolean fromMarkers) {}

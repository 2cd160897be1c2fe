package dev.trough.analysis.batch;

/** A recording that could not be analysed, and why. */
public record Failure(String path, String reason) {}

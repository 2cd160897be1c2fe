package dev.trough.analysis.batch;

import java.util.List;

/**
 * One recording's result.
 *
 * @param file the file's name, with as many folders in front as tell it from the others
 */
public record Analysed<R>(String file, List<String> warnings, R result) {}

package dev.trough.analysis.report;

import java.util.List;
import java.util.Map;

/**
 * What a reader needs to repeat an analysis.
 *
 * @param version the product's version
 * @param command such as {@code trough analyze mss}
 * @param settings every option in force, defaults included
 */
public record Origin(
    String version, String command, List<String> inputs, Map<String, Object> settings) {}

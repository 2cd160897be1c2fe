package dev.trough.workstation.monitor.feed;

/**
 * What one browser is showing. Column k covers the bins from k × {@code step} on, so a column never
 * changes once it is complete, and the browser asks only for those it lacks.
 *
 * @param columns how many fill the plot
 * @param until the column after the last one wanted, when the view is frozen
 * @param channelFrom the first column of the chosen channel that the browser lacks
 * @param overviewFrom the first column of the overview that the browser lacks
 */
public record View(
    int channel,
    int step,
    int columns,
    boolean overviewShowsMss,
    long until,
    long channelFrom,
    long overviewFrom) {}

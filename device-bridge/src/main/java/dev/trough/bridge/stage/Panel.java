package dev.trough.bridge.stage;

import java.util.function.IntFunction;

/**
 * One card of the monitor.
 *
 * @param content given the index of the processed channel that the viewer has chosen. Another
 *     thread calls it about twice a second, one call at a time. It may allocate, but must not make
 *     the sample thread wait.
 */
public record Panel(String title, IntFunction<PanelContent> content) {}

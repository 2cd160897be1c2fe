package dev.trough.bridge.internal.closedloop;

import dev.trough.bridge.internal.live.RunMarkers;
import dev.trough.core.internal.trigger.TriggerSettings;
import java.time.Duration;

/**
 * When to fire, and what.
 *
 * @param rule as the user wrote it
 * @param code what goes on the lines, 1 to 255
 * @param maxAge a sample that is decided on later than this after it was due fires nothing
 */
public record TriggerPlan(
    String rule,
    TriggerSettings settings,
    int code,
    Duration pulse,
    Duration maxAge,
    boolean dryRun) {
  String markerDescription() {
    return dryRun ? rule + RunMarkers.DRY_RUN_SUFFIX : rule;
  }
}

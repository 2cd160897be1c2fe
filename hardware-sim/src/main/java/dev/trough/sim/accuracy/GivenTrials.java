package dev.trough.sim.accuracy;

import dev.trough.bridge.TriggerReplay;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.PipelineSettings;
import dev.trough.core.signal.Recording;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Plans run over a recording in signal time. */
final class GivenTrials {
  private GivenTrials() {}

  /** The first pulse of each trial that was given, shams included. */
  static List<TriggerRow> in(Recording recording, TriggerPlan plan) throws IOException {
    List<TriggerRow> trials = new ArrayList<>();
    new TriggerReplay(recording, PipelineSettings.DEFAULTS, plan)
        .run(
            null,
            new TriggerReplay.Listener() {
              @Override
              public void onRow(TriggerRow row, double trueDegrees) {
                if (row.outcome() != TriggerRow.Outcome.WITHHELD && row.pulse() == 1) {
                  trials.add(row);
                }
              }
            });
    return trials;
  }
}

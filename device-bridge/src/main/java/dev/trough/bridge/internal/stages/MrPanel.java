package dev.trough.bridge.internal.stages;

import dev.trough.bridge.stage.PanelContent;
import dev.trough.core.internal.mr.MrSettings;
import dev.trough.core.internal.mr.MrState;
import dev.trough.core.internal.mr.MrStatus;
import dev.trough.core.internal.mr.MrStatus.Count;
import dev.trough.core.signal.SignalInfo;
import java.util.Arrays;
import java.util.Locale;

/** The monitor's card for MR cleaning: sync lock, the template and what is left of the artefact. */
final class MrPanel {
  private final MrWatch watch;
  private final MrSettings settings;
  private final double rawRateHz;
  private final int[] rawChannels;

  MrPanel(MrWatch watch, MrSettings settings, SignalInfo raw, SignalInfo processed) {
    this.watch = watch;
    this.settings = settings;
    rawRateHz = raw.rateHz();
    // A bipolar pair has no raw channel of its own, and is shown as its first contact.
    rawChannels =
        processed.labels().stream()
            .mapToInt(label -> raw.find(label).orElse(raw.find(label.split("-", -1)[0]).orElse(-1)))
            .toArray();
  }

  PanelContent content() {
    MrStatus status = watch.status();
    PanelContent content = new PanelContent();
    add(content, "Cleaning", status.state().words(), status.state() == MrState.CLEAN);
    if (status.state() == MrState.WAITING) {
      content.fact("Volume triggers", status.wasTriggerSeen() ? "seen" : "none yet");
    } else {
      addScan(content, status);
    }
    watch.clockSync().ifPresent(isOn -> add(content, "Clock sync box", isOn ? "on" : "off", isOn));
    if (watch.total(Count.SATURATED_SAMPLES) > 0) {
      content.alert("Saturated", watch.total(Count.SATURATED_SAMPLES) + " samples");
    }
    if (settings.ecgChannel() != MrSettings.NO_ECG) {
      content.fact(
          "Pulse",
          watch.total(Count.HEARTBEATS)
              + " beats, "
              + status.pulseChannels()
              + " channels cleaned");
    }
    double[] residuals = residualsMicrovolts();
    double[] known = Arrays.stream(residuals).filter(Double::isFinite).sorted().toArray();
    if (known.length > 0) {
      double median = (known[(known.length - 1) / 2] + known[known.length / 2]) / 2;
      content.fact("Residual artefact", String.format(Locale.ROOT, "%.1f µV", median));
      content.channelMap("Residual artefact (µV RMS)", residuals);
    }
    return content.note("Triggers fire only while the template is good.");
  }

  private void addScan(PanelContent content, MrStatus status) {
    boolean inStep = status.areTriggersInStep();
    add(content, "Sync", inStep ? "locked to the volume triggers" : "no triggers in step", inStep);
    content
        .fact("TR", String.format(Locale.ROOT, "%.6f s", status.periodSamples() / rawRateHz))
        .fact("Clock", status.isClockLocked() ? "locked" : "free-running")
        .fact("Template", status.templateVolumes() + " of " + settings.volumes() + " volumes")
        .fact(
            "Triggers missing, extra",
            watch.total(Count.MISSING_TRIGGERS) + ", " + watch.total(Count.EXTRA_TRIGGERS))
        .fact("Head movements", String.valueOf(watch.total(Count.MOVEMENTS)));
  }

  private double[] residualsMicrovolts() {
    double[] residuals = new double[rawChannels.length];
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] =
          rawChannels[i] < 0 ? Double.NaN : watch.status().residualMicrovolts(rawChannels[i]);
    }
    return residuals;
  }

  private static void add(PanelContent content, String name, String value, boolean isFine) {
    if (isFine) {
      content.fact(name, value);
    } else {
      content.alert(name, value);
    }
  }
}

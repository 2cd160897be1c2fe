package dev.trough.bridge.internal.stages;

import dev.trough.bridge.stage.LiveFrames;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.bridge.stage.MarkerWriter;
import dev.trough.bridge.stage.Panel;
import dev.trough.bridge.stage.PanelContent;
import dev.trough.bridge.stage.TriggerHold;
import dev.trough.core.internal.spikes.CausalSpikeDetector;
import dev.trough.core.internal.spikes.SpikeCriteria;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** The spike detector in a run: it marks, counts and holds triggers off. */
public final class LiveSpikes implements LiveStage {
  private static final String MARKER_TYPE = "Spike";

  private final CausalSpikeDetector detector;
  private final Measurements measurements;
  private final List<String> labels;
  private final double rateHz;
  private final MarkerWriter markers;
  private final TriggerHold hold;
  private final long holdSamples;
  private final AtomicLong spikes;
  private final AtomicLongArray detections;
  private final AtomicLong samplesSeen = new AtomicLong();
  private long samplesToHold;

  /** With a hold of 0, triggers are left alone. */
  public static void attach(LiveSetup setup, SpikeCriteria criteria, double holdSeconds) {
    LiveSpikes stage = new LiveSpikes(setup, criteria, holdSeconds);
    setup.add(stage);
    setup.panel(new Panel("Spikes", stage::panel));
    setup.atEnd(end -> end.say("Spikes detected: " + stage.spikes.get()));
  }

  private LiveSpikes(LiveSetup setup, SpikeCriteria criteria, double holdSeconds) {
    labels = setup.info().labels();
    rateHz = setup.info().rateHz();
    detector = new CausalSpikeDetector(labels.size(), rateHz, criteria);
    measurements = new Measurements(labels.size());
    markers = setup.markers();
    hold = setup.triggerHold("spike, or the spike detector is starting");
    holdSamples = (long) Math.ceil(holdSeconds * rateHz);
    spikes = setup.counter("spikes");
    detections = new AtomicLongArray(labels.size());
    reset();
  }

  @Override
  public void onFrame(LiveFrames frames) {
    if (detector.push(measurements.of(frames))) {
      int channel = detector.spikeChannel();
      markers.mark(
          frames.sample() - detector.spikeAgeSamples(),
          1,
          MARKER_TYPE,
          labels.get(channel),
          channel);
      spikes.incrementAndGet();
      for (int each = 0; each < detections.length(); each++) {
        detections.setRelease(each, detector.detections(each));
      }
    }
    samplesSeen.setRelease(samplesSeen.getPlain() + 1);
    samplesToHold = Math.max(samplesToHold - 1, detector.isAboveThreshold() ? holdSamples : 0);
    if (hold.isHeld() != (samplesToHold > 0)) {
      hold.set(samplesToHold > 0);
    }
  }

  /** A detector that cannot see yet cannot vouch for a trigger, so the hold starts on. */
  @Override
  public void reset() {
    detector.reset();
    samplesSeen.set(0);
    for (int channel = 0; channel < detections.length(); channel++) {
      detections.set(channel, 0);
    }
    samplesToHold = holdSamples > 0 ? detector.warmUpSamples() : 0;
    hold.set(samplesToHold > 0);
  }

  private PanelContent panel(int chosenChannel) {
    double minutes = (samplesSeen.get() - detector.warmUpSamples()) / rateHz / 60;
    if (minutes <= 0) {
      return new PanelContent().note("Learning the background.");
    }
    double[] perMinute = new double[labels.size()];
    Arrays.setAll(perMinute, channel -> detections.get(channel) / minutes);
    PanelContent content =
        new PanelContent()
            .fact("Spikes", Long.toString(spikes.get()))
            .fact(
                labels.get(chosenChannel),
                String.format(Locale.ROOT, "%.1f a minute", perMinute[chosenChannel]));
    if (hold.isHeld()) {
      content.alert("Trigger hold", "on");
    }
    return content
        .channelMap("detections a minute", perMinute)
        .note("The algorithm's detections, unreviewed. Artefacts also cross its threshold.");
  }
}

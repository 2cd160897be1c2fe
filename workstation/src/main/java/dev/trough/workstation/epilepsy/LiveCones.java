package dev.trough.workstation.epilepsy;

import dev.trough.analysis.cones.NetCheck;
import dev.trough.analysis.report.Text;
import dev.trough.bridge.stage.LiveFrames;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.core.internal.cones.ConeCounter;
import dev.trough.core.internal.cones.ConeCounts;
import dev.trough.workstation.monitor.panel.PanelContent;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One band's cone counter in a run. It publishes a map every second. */
final class LiveCones implements LiveStage {
  /** A band's busiest electrode over the whole run. */
  record Apex(String band, String channel, double framesPerSecond, double metresPerSecond) {}

  private final ConeCounter counter;
  private final Measurements measurements;
  private final List<String> labels;
  private final long samplesPerMap;
  private final AtomicLong cones;
  private final ConeCounts totals;

  /** The latest map, as the bits of floats. A reader may see parts of two maps. */
  private final AtomicIntegerArray framesPerSecond;

  private long samplesInMap;

  /** The bands of a run add to one counter. */
  LiveCones(LiveSetup setup, ConeCounter counter, AtomicLong cones) {
    this.counter = counter;
    this.cones = cones;
    labels = setup.info().labels();
    measurements = new Measurements(labels.size());
    samplesPerMap = Math.round(setup.info().rateHz());
    totals = new ConeCounts(labels.size());
    framesPerSecond = new AtomicIntegerArray(labels.size());
    reset();
  }

  @Override
  public void onFrame(LiveFrames frames) {
    counter.push(measurements.of(frames));
    samplesInMap++;
    if (samplesInMap == samplesPerMap) {
      publish();
    }
  }

  @Override
  public void rehearse() {
    publish();
  }

  @Override
  public void reset() {
    counter.reset();
    totals.clear();
    publish();
  }

  private void publish() {
    ConeCounts counts = counter.counts();
    for (int channel = 0; channel < labels.size(); channel++) {
      framesPerSecond.setRelease(
          channel, Float.floatToRawIntBits((float) counts.framesPerSecond(channel)));
    }
    cones.getAndAdd(counts.totalCones());
    totals.add(counts);
    counts.clear();
    samplesInMap = 0;
  }

  String band() {
    return NetCheck.name(counter.band());
  }

  PanelContent panel(int chosenChannel) {
    double[] rates = new double[labels.size()];
    Arrays.setAll(rates, channel -> Float.intBitsToFloat(framesPerSecond.get(channel)));
    double chosen = rates[chosenChannel];
    return new PanelContent()
        .fact("Busiest apex", busiest(channel -> rates[channel]).map(labels::get).orElse("none"))
        .fact(
            labels.get(chosenChannel),
            Double.isNaN(chosen) ? "not counted" : Text.format("%.0f frames/s", chosen))
        .channelMap("stable frames in the last second", rates);
  }

  /** Only once the sample thread has ended. Empty if no frame was stable. */
  Optional<Apex> apex() {
    return busiest(totals::framesPerSecond)
        .map(
            top ->
                new Apex(
                    band(),
                    labels.get(top),
                    totals.framesPerSecond(top),
                    totals.metresPerSecond(top)));
  }

  private Optional<Integer> busiest(IntToDoubleFunction rate) {
    return IntStream.range(0, labels.size())
        .filter(channel -> rate.applyAsDouble(channel) > 0)
        .boxed()
        .max(Comparator.comparingDouble(rate::applyAsDouble));
  }
}

package dev.trough.bridge.internal.stages;

import dev.trough.bridge.stage.LiveFrames;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.bridge.stage.Panel;
import dev.trough.bridge.stage.PanelContent;
import dev.trough.core.Band;
import dev.trough.core.internal.cones.ConeCounter;
import dev.trough.core.internal.cones.ConeCounts;
import dev.trough.core.internal.cones.ConeCriteria;
import dev.trough.core.internal.cones.ElectrodeMesh;
import dev.trough.core.internal.cones.NetCheck;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One band's cone counter in a run. It publishes a map every second. */
public final class LiveCones implements LiveStage {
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

  /** Adds a stage for each of the bands that the rate allows. They share one counter. */
  public static void attach(
      LiveSetup setup, ElectrodeMesh mesh, List<Band> bands, ConeCriteria criteria) {
    double rateHz = setup.info().rateHz();
    AtomicLong total = setup.counter("cones");
    List<LiveCones> stages =
        NetCheck.usable(bands, rateHz, setup::warn).stream()
            .map(band -> new LiveCones(setup, new ConeCounter(mesh, band, rateHz, criteria), total))
            .toList();
    for (LiveCones stage : stages) {
      setup.add(stage);
      setup.panel(new Panel("Phase cones, " + stage.band() + " Hz", stage::panel));
    }
    setup.atEnd(
        end -> report(stages.stream().flatMap(stage -> stage.apex().stream()).toList(), end));
  }

  private static void report(List<Apex> apexes, LiveSetup.Conclusion end) {
    for (Apex apex : apexes) {
      end.say(
          String.format(
              Locale.ROOT,
              "Cones at %s Hz: most at %s, %.0f stable frames/s at %.1f m/s",
              apex.band(),
              apex.channel(),
              apex.framesPerSecond(),
              apex.metresPerSecond()));
    }
    end.put("coneApexes", apexes);
  }

  private LiveCones(LiveSetup setup, ConeCounter counter, AtomicLong cones) {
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

  private String band() {
    return NetCheck.name(counter.band());
  }

  private PanelContent panel(int chosenChannel) {
    double[] rates = new double[labels.size()];
    Arrays.setAll(rates, channel -> Float.intBitsToFloat(framesPerSecond.get(channel)));
    double chosen = rates[chosenChannel];
    return new PanelContent()
        .fact("Busiest apex", busiest(channel -> rates[channel]).map(labels::get).orElse("none"))
        .fact(
            labels.get(chosenChannel),
            Double.isNaN(chosen)
                ? "not counted"
                : String.format(Locale.ROOT, "%.0f frames/s", chosen))
        .channelMap("stable frames in the last second", rates);
  }

  /** Only once the sample thread has ended. Empty if no frame was stable. */
  private Optional<Apex> apex() {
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

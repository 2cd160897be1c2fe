package dev.trough.workstation.check;

import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunMarkers;
import dev.trough.bridge.stage.SignalReader;
import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Polarity;
import dev.trough.core.signal.SignalInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Watches an amplifier's own frames and markers, and says at any moment what it has found. */
final class Inspection implements SignalReader {
  static final int BLINK_SECONDS = 10;

  private static final double MOST_RATE_ERROR = 0.02;
  private static final double MOST_LOST_SHARE = 0.01;
  private static final double LONG_BLOCK_MILLIS = 40;
  private static final int MOST_KINDS_OF_EVENT = 256;
  private static final Set<String> NO_EVENTS =
      Set.of(RunMarkers.ELECTRODE_TYPE, RunMarkers.COMMENT_TYPE, "New Segment");

  private final SignalInfo info;
  private final CheckOptions options;
  private final BlockMeter amplifier;
  private final List<Double> kilohms;
  private final long surveyEnd;
  private final IntPredicate isUsed;
  private final ElectrodeSurvey survey;
  private final RateMeter rate;
  private final @Nullable BlinkCounter blinks;
  private final Map<String, Integer> events = new LinkedHashMap<>();
  private final Deque<Marker> gaps = new ArrayDeque<>();
  private final long startNanos = System.nanoTime();
  private long samples;

  /** One that is not endless judges the electrodes before it asks for blinks. */
  Inspection(
      SignalInfo info,
      CheckOptions options,
      boolean isEndless,
      BlockMeter amplifier,
      List<Double> kilohms) {
    this.info = info;
    this.options = options;
    this.amplifier = amplifier;
    this.kilohms = kilohms;
    int seconds = options.lookSeconds();
    surveyEnd = isEndless ? Long.MAX_VALUE : seconds * Math.round(info.rateHz());
    Set<Integer> ignored = options.ignored.stream().map(info::indexOf).collect(Collectors.toSet());
    isUsed = channel -> !ignored.contains(channel) && !info.channels().get(channel).bad();
    survey = new ElectrodeSurvey(info, seconds);
    rate = new RateMeter(info.rateHz());
    List<String> forehead = options.blinkLabels;
    blinks = forehead == null ? null : new BlinkCounter(info, forehead, seconds + BLINK_SECONDS);
  }

  @Override
  public synchronized void onFrame(long sample, float[] values) {
    samples = sample + 1;
    rate.add(sample, (double) (System.nanoTime() - startNanos) / 1e9);
    if (sample < surveyEnd) {
      survey.add(values);
    }
    if (blinks != null) {
      blinks.add(values);
    }
  }

  @Override
  public synchronized void onMarker(Marker marker) {
    String name = marker.text();
    if (marker.type().equals(RunMarkers.GAP_TYPE)) {
      gaps.add(marker);
      while (gaps.element().sample() + gaps.element().lengthSamples() < marker.sample() - span()) {
        gaps.remove();
      }
    } else if (!NO_EVENTS.contains(marker.type())
        && (events.size() < MOST_KINDS_OF_EVENT || events.containsKey(name))) {
      events.merge(name, 1, Integer::sum);
    }
  }

  /** The samples over which loss is counted. */
  private long span() {
    return Math.round((options.lookSeconds() + BLINK_SECONDS) * info.rateHz());
  }

  synchronized ElectrodeVerdicts electrodes(Health health) {
    return new ElectrodeVerdicts(
        survey.readings(isUsed, health.badElectrodes()), kilohms, isUsed, options);
  }

  synchronized List<Finding> findings(Health health) {
    List<Finding> findings = new ArrayList<>();
    if (survey.seconds() < CheckOptions.LEAST_SECONDS) {
      findings.add(
          Finding.fault("Signal", "too little has come; check that the amplifier is streaming"));
    } else {
      findings.addAll(electrodes(health).findings());
      Finding loss = loss();
      if (!amplifier.isReplay()) {
        findings.add(loss.isFault() ? Finding.fine("Rate", "not measured, for the loss") : rate());
        findings.add(blocks());
      }
      findings.add(loss);
    }
    if (blinks != null) {
      findings.add(polarity(blinks));
    }
    findings.addAll(List.of(events(health), disk()));
    return findings;
  }

  private Finding rate() {
    double measuredHz = rate.rateHz();
    String stated = Ranges.plain(info.rateHz()) + " Hz stated";
    if (Double.isNaN(measuredHz)) {
      return Finding.fine("Rate", stated + "; it takes 4 s to measure");
    }
    String text = format("%.1f Hz measured, %s", measuredHz, stated);
    return Math.abs(measuredHz / info.rateHz() - 1) > MOST_RATE_ERROR
        ? Finding.fault("Rate", text + "; make the amplifier and its URI agree")
        : Finding.fine("Rate", text);
  }

  private Finding blocks() {
    int block = amplifier.blockSamples();
    double millis = 1e3 * block / info.rateHz();
    return Finding.fine(
        "Blocks",
        format("%d sample%s, %.1f ms", block, block == 1 ? "" : "s", millis)
            + (millis >= LONG_BLOCK_MILLIS ? "; shorten them if the run has triggers" : ""));
  }

  private Finding loss() {
    long from = Math.max(0, samples - span());
    long lost =
        gaps.stream()
            .mapToLong(
                gap ->
                    Math.clamp(gap.sample() + gap.lengthSamples() - from, 0, gap.lengthSamples()))
            .sum();
    String text = lost + " of " + (samples - from) + " samples";
    return lost > MOST_LOST_SHARE * (double) (samples - from)
        ? Finding.fault("Lost", text + "; check the cable, network or radio")
        : Finding.fine("Lost", text);
  }

  private Finding polarity(BlinkCounter counter) {
    BlinkCounter.Tally tally = counter.tally();
    String seen =
        format(
            "%d %s up and %d down at %s",
            tally.up(),
            tally.up() == 1 ? "blink points" : "blinks point",
            tally.down(),
            Labels.some(counter.channels().mapToObj(info.labels()::get).toList()));
    if (tally.isUpright()) {
      return Finding.fine("Polarity", "right: " + seen);
    }
    String cure =
        options.polarity == Polarity.INVERTED
            ? "leave out --polarity inverted"
            : "if labels and reference are right, give --polarity inverted";
    return Finding.fault(
        "Polarity",
        tally.isInverted()
            ? "upside down: " + seen + "; " + cure
            : "unknown: " + seen + "; blink firmly, every two seconds");
  }

  private Finding events(Health health) {
    String seen =
        events.isEmpty()
            ? "none"
            : Labels.some(
                events.entrySet().stream()
                    .map(each -> each.getValue() + " × " + each.getKey())
                    .toList());
    if (options.syncUri == null) {
      return Finding.fine("Events", seen);
    }
    long fromBox = health.count(Count.SYNC_EVENTS);
    return fromBox == 0
        ? Finding.fault(
            "Events", seen + "; the sync box sent none: start the scanner, or press a button")
        : Finding.fine("Events", seen + "; " + fromBox + " from the sync box");
  }

  private Finding disk() {
    Path folder = options.recording.toAbsolutePath().resolveSibling(".").normalize();
    try {
      long freeBytes = Files.getFileStore(folder).getUsableSpace();
      double minutes =
          (double) freeBytes / (info.rateHz() * info.channelCount() * Float.BYTES) / 60;
      String room =
          format(
              "%.1f GB free in %s, for %.1f hours", (double) freeBytes / 1e9, folder, minutes / 60);
      if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
        return Finding.fault("Disk", folder + " cannot be written to; record elsewhere");
      }
      return minutes < options.minutes
          ? Finding.fault("Disk", room + "; free some, or record elsewhere")
          : Finding.fine("Disk", room);
    } catch (IOException missing) {
      return Finding.fault("Disk", folder + " is not there; make it, or record elsewhere");
    }
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}

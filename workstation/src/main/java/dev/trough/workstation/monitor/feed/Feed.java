package dev.trough.workstation.monitor.feed;

import dev.trough.bridge.stage.Signal;
import dev.trough.bridge.stage.SignalReader;
import dev.trough.core.Band;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The last half minute of a run, reduced for display. The tap's reader fills it and web threads
 * copy from it. The sample thread never takes its lock.
 */
public final class Feed implements SignalReader {
  /** What each frame from the tap must hold, side by side. */
  public static final List<Signal> SIGNALS =
      List.of(
          Signal.CONDITIONED,
          Signal.DELTA,
          Signal.GAMMA,
          Signal.GAMMA_POWER,
          Signal.MSS,
          Signal.INPUT);

  private static final int EEG = SIGNALS.indexOf(Signal.CONDITIONED);
  private static final int DELTA = SIGNALS.indexOf(Signal.DELTA);
  private static final int POWER = SIGNALS.indexOf(Signal.GAMMA_POWER);
  private static final int MSS = SIGNALS.indexOf(Signal.MSS);
  private static final int INPUT = SIGNALS.indexOf(Signal.INPUT);
  private static final double BINS_PER_SECOND = 250;
  private static final double HISTORY_SECONDS = 32;
  private static final double SPECTRUM_SECONDS = 4;
  private static final double DRIFT_TIME_CONSTANT_SECONDS = 1;
  private static final double MAP_TIME_CONSTANT_SECONDS = 0.5;

  private final SignalInfo info;
  private final int channels;
  private final int delaySamples;
  private final int samplesPerBin;
  private final int capacityBins;

  /** Where a frame holds each channel's own electrode; for a bipolar channel, the channel. */
  private final int[] electrodeOffsets;

  private final float[] eeg;
  private final boolean[] isMeasured;
  private final List<MinMaxHistory> histories;
  private final RunningMean drift;
  private final RunningMean presentMss;
  private final RecentSamples recent;
  private final ElectrodeQuality quality;
  private final WindowLog windows;
  private final MarkerLog markers;
  private long nextSample;

  public Feed(SignalInfo raw, SignalInfo input, SignalInfo info, int delaySamples, Band delta) {
    this.info = info;
    this.delaySamples = delaySamples;
    channels = info.channelCount();
    double rateHz = info.rateHz();
    samplesPerBin = (int) Math.max(1, Math.round(rateHz / BINS_PER_SECOND));
    int[] sources = info.labels().stream().mapToInt(input.labels()::indexOf).toArray();
    electrodeOffsets =
        IntStream.range(0, channels)
            .map(i -> sources[i] < 0 ? EEG * channels + i : INPUT * channels + sources[i])
            .toArray();

    eeg = new float[channels];
    isMeasured = new boolean[channels];
    capacityBins = (int) (HISTORY_SECONDS * rateHz / samplesPerBin);
    histories =
        Stream.generate(() -> new MinMaxHistory(channels, samplesPerBin, capacityBins))
            .limit(INPUT)
            .toList();
    drift = new RunningMean(channels, DRIFT_TIME_CONSTANT_SECONDS * rateHz);
    presentMss = new RunningMean(channels, MAP_TIME_CONSTANT_SECONDS * rateHz);
    recent = new RecentSamples(channels, (int) (SPECTRUM_SECONDS * rateHz));
    quality = new ElectrodeQuality(raw, input);
    windows = new WindowLog(channels, rateHz, delta);
    markers = new MarkerLog(rateHz);
  }

  public double binSeconds() {
    return samplesPerBin / info.rateHz();
  }

  public int capacityBins() {
    return capacityBins;
  }

  @Override
  public synchronized void onFrame(long sample, float[] values) {
    boolean afterDrop = sample != nextSample;
    nextSample = sample + 1;
    if (afterDrop) {
      recent.clear();
    }
    for (int channel = 0; channel < channels; channel++) {
      boolean measured = Float.isFinite(values[electrodeOffsets[channel]]);
      isMeasured[channel] = measured;
      float value = measured ? values[EEG * channels + channel] : Float.NaN;
      eeg[channel] = (float) (value - drift.add(channel, value));
      presentMss.add(channel, values[MSS * channels + channel]);
      if (!measured || afterDrop) {
        windows.noteMissing(channel, sample);
      }
    }
    quality.onInput(values, INPUT * channels);
    recent.add(eeg);
    histories.get(EEG).add(sample, eeg, 0);
    if (sample >= delaySamples) {
      for (int signal = DELTA; signal <= MSS; signal++) {
        histories.get(signal).add(sample - delaySamples, values, signal * channels);
      }
      windows.add(sample - delaySamples, values, DELTA * channels, POWER * channels);
    }
  }

  @Override
  public synchronized void onMarker(Marker marker) {
    markers.add(marker);
  }

  /** It needs the raw tap as well. */
  public ElectrodeQuality quality() {
    return quality;
  }

  /** The last few seconds at the full rate, less their drift. */
  public synchronized double[] recentEeg(int channel) {
    return recent.of(channel);
  }

  public synchronized Slice slice(View view) {
    Slice.Header header = header(view);
    long channelColumns = header.end() - header.channelFirst();
    long overviewColumns = header.overviewEnd() - header.overviewFirst();
    FloatBuffer values =
        FloatBuffer.allocate(
            (int)
                (2 * (channelColumns * histories.size() + overviewColumns * channels) + channels));
    for (long column = header.channelFirst(); column < header.end(); column++) {
      for (MinMaxHistory history : histories) {
        history.reduce(view.channel(), column * view.step(), view.step(), values);
      }
    }
    MinMaxHistory overview = histories.get(view.overviewShowsMss() ? MSS : EEG);
    for (long column = header.overviewFirst(); column < header.overviewEnd(); column++) {
      for (int channel = 0; channel < channels; channel++) {
        overview.reduce(channel, column * view.step(), view.step(), values);
      }
    }
    for (int channel = 0; channel < channels; channel++) {
      values.put(isMeasured[channel] ? (float) presentMss.get(channel) : Float.NaN);
    }
    return new Slice(header, values.flip());
  }

  private Slice.Header header(View view) {
    long end = Math.min(view.until(), histories.get(EEG).completeBins() / view.step());
    long first = Math.max(0, end - view.columns());
    long settled = Math.clamp(histories.get(MSS).completeBins() / view.step(), first, end);
    long overviewEnd = view.overviewShowsMss() ? settled : end;
    long columnSamples = (long) view.step() * samplesPerBin;
    return new Slice.Header(
        Math.ceilDiv(Math.max(0, histories.get(EEG).completeBins() - capacityBins), view.step()),
        end,
        settled,
        Math.clamp(view.channelFrom(), first, end),
        Math.clamp(view.overviewFrom(), first, overviewEnd),
        overviewEnd,
        markers.between(first * columnSamples, end * columnSamples, view.channel()),
        windows.between(first * columnSamples, end * columnSamples, view.channel()));
  }
}

package dev.trough.analysis.study;

import dev.trough.analysis.numeric.Filtering;
import dev.trough.analysis.numeric.LoadedRecording;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.study.Traces.Site;
import dev.trough.analysis.study.Traces.Trough;
import dev.trough.core.BadInputException;
import dev.trough.core.Pipeline;
import dev.trough.core.PipelineReader;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.layout.TenTen;
import dev.trough.core.internal.pipeline.ConditionedRecording;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the pipeline over a recording and keeps what the study needs. */
final class TraceReader {
  /** The MSS varies far more slowly, so faster recordings are thinned towards this rate. */
  private static final double LOWEST_KEPT_RATE_HZ = 500;

  private static final int LARGEST_TRIM_DIVISOR = 4;
  private static final int ARRAYS_PER_SITE = 5;
  private static final double BYTES_PER_GIGABYTE = 1e9;

  /** In µV²: a channel that never exceeds it is a reference or a dead input. */
  private static final float SILENCE = 1e-18f;

  private final Recording recording;
  private final PipelineSettings settings;
  private final SignalInfo info;
  private final int stride;
  private final BitSet analysed = new BitSet();

  TraceReader(Recording recording, PipelineSettings settings) {
    this.recording = recording;
    this.settings = settings;
    info = TenTen.complete(ConditionedRecording.withStandIns(recording, settings).info());
    stride = (int) Math.max(1, info.rateHz() / LOWEST_KEPT_RATE_HZ);
  }

  /** The processed channels. */
  SignalInfo info() {
    return info;
  }

  /** Sites that turn out to have no signal are dropped. */
  Traces read(int[] siteChannels, double trimSeconds, Consumer<String> warn) {
    int samples = keptSamples(siteChannels.length);
    LoadedRecording eeg =
        LoadedRecording.of(ConditionedRecording.withStandIns(recording, settings), siteChannels);
    List<Span> segments = eeg.segments().stream().map(this::kept).toList();
    List<Span> stretches = trim(segments, trimSeconds, warn);
    stretches.forEach(stretch -> analysed.set(stretch.start(), stretch.end()));
    float[][] mss = new float[info.channelCount()][samples];
    List<Site> sites = new ArrayList<>();
    for (int i = 0; i < siteChannels.length; i++) {
      sites.add(
          new Site(
              siteChannels[i],
              thinned(eeg.channel(i), samples),
              new float[samples],
              new float[samples],
              new float[samples],
              mss[siteChannels[i]]));
    }
    List<List<Trough>> troughs = runPipeline(mss, sites);
    for (int channel = 0; channel < mss.length; channel++) {
      if (!hasSignal(mss[channel])) {
        Arrays.fill(mss[channel], Float.NaN);
        troughs.get(channel).clear();
      }
    }
    sites.removeIf(site -> !hasSignal(site.mss()));
    return new Traces(info, stride, segments, stretches, mss, troughs, sites);
  }

  private int keptSamples(int sites) {
    long samples = Math.ceilDiv(recording.samples(), stride);
    double bytes = (double) samples * Float.BYTES * (info.channelCount() + ARRAYS_PER_SITE * sites);
    double allowedBytes = Runtime.getRuntime().maxMemory() / 2.0;
    if (bytes > allowedBytes) {
      throw new BadInputException(
          Text.format(
              "its MSS needs %.1f GB and %.1f GB are allowed; choose fewer with --channels",
              bytes / BYTES_PER_GIGABYTE, allowedBytes / BYTES_PER_GIGABYTE));
    }
    return Math.toIntExact(samples);
  }

  private Span kept(Span recorded) {
    return new Span(Math.ceilDiv(recorded.start(), stride), Math.ceilDiv(recorded.end(), stride));
  }

  private List<Span> trim(List<Span> segments, double trimSeconds, Consumer<String> warn) {
    int wanted = (int) Math.round(trimSeconds * info.rateHz() / stride);
    if (segments.stream().anyMatch(it -> it.length() < LARGEST_TRIM_DIVISOR * wanted)) {
      warn.accept(
          Text.format(
              "stretches shorter than %s s lose only a quarter at each end, so the filters' edge"
                  + " effects remain; use longer, continuous recordings if you can",
              Text.number(LARGEST_TRIM_DIVISOR * trimSeconds)));
    }
    List<Span> stretches = new ArrayList<>();
    for (Span segment : segments) {
      int cut = Math.min(wanted, segment.length() / LARGEST_TRIM_DIVISOR);
      stretches.add(new Span(segment.start() + cut, segment.end() - cut));
    }
    return stretches;
  }

  private float[] thinned(double[] signal, int samples) {
    double[] slower =
        stride == 1 ? signal : Filtering.resample(signal, info.rateHz(), info.rateHz() / stride);
    float[] kept = new float[samples];
    for (int i = 0; i < samples; i++) {
      kept[i] = (float) slower[Math.min(i, slower.length - 1)];
    }
    return kept;
  }

  private List<List<Trough>> runPipeline(float[][] mss, List<Site> sites) {
    recording.seek(0);
    PipelineReader reader = new PipelineReader(recording, settings);
    Pipeline pipeline = reader.pipeline();
    List<List<Trough>> troughs =
        Stream.<List<Trough>>generate(ArrayList::new).limit(mss.length).toList();
    pipeline.onTrough(
        (channel, startInSegment, length, meanGammaPower, _) -> {
          // The reader has not yet moved on to the sample that the pipeline is giving.
          int start = (int) (startInSegment + reader.sample() + 1 - pipeline.sample());
          Span span = kept(new Span(start, start + length));
          if (span.length() > 0 && analysed.get(span.start()) && analysed.get(span.end())) {
            troughs.get(channel).add(new Trough(span, meanGammaPower));
          }
        });
    while (reader.next()) {
      if (reader.sample() % stride == 0) {
        keep(pipeline, (int) (reader.sample() / stride), mss, sites);
      }
    }
    return troughs;
  }

  private void keep(Pipeline pipeline, int at, float[][] mss, List<Site> sites) {
    for (int channel = 0; channel < mss.length; channel++) {
      boolean usable = analysed.get(at) && !pipeline.isSpoiled(channel);
      mss[channel][at] = usable ? pipeline.mss().get(channel) : Float.NaN;
    }
    for (Site site : sites) {
      site.delta()[at] = pipeline.delta().get(site.channel());
      site.gamma()[at] = pipeline.gamma().get(site.channel());
      site.gammaPower()[at] = pipeline.gammaPower().get(site.channel());
    }
  }

  private static boolean hasSignal(float[] mss) {
    return IntStream.range(0, mss.length).anyMatch(i -> mss[i] > SILENCE);
  }
}

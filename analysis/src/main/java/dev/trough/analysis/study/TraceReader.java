package dev.trough.analysis.study;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.ChannelStore;
import dev.trough.analysis.numeric.Filtering;
import dev.trough.analysis.numeric.Samples;
import dev.trough.analysis.report.Text;
import dev.trough.analysis.study.Traces.Derived;
import dev.trough.analysis.study.Traces.Site;
import dev.trough.core.Pipeline;
import dev.trough.core.PipelineReader;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.layout.TenTen;
import dev.trough.core.internal.pipeline.ConditionedRecording;
import dev.trough.core.internal.pipeline.FrameCursor;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the pipeline over a recording and keeps what the study needs, until it is closed. */
final class TraceReader implements AutoCloseable {
  /** The MSS varies far more slowly, so faster recordings are thinned towards this rate. */
  private static final double LOWEST_KEPT_RATE_HZ = 500;

  private static final int LARGEST_TRIM_DIVISOR = 4;

  /** In kept samples: more than the resampler reaches. */
  private static final int THINNING_MARGIN = 64;

  /** In µV²: a channel that never exceeds it is a reference or a dead input. */
  private static final float SILENCE = 1e-18f;

  private final Recording recording;
  private final PipelineSettings settings;
  private final SignalInfo info;
  private final int stride;
  private final int channels;
  private final BitSet analysed = new BitSet();
  private final boolean[] withSignal;
  private final List<ChannelStore> stores = new ArrayList<>();

  TraceReader(Recording recording, PipelineSettings settings) {
    this.recording = recording;
    this.settings = settings;
    info = TenTen.complete(ConditionedRecording.withStandIns(recording, settings).info());
    channels = info.channelCount();
    withSignal = new boolean[channels];
    stride = (int) Math.max(1, info.rateHz() / LOWEST_KEPT_RATE_HZ);
  }

  /** The processed channels. */
  SignalInfo info() {
    return info;
  }

  /** Sites that turn out to have no signal are dropped. */
  Traces read(int[] siteChannels, double trimSeconds, Consumer<String> warn) {
    // Each channel's MSS, then each one's gamma power.
    ChannelStore derived =
        owned(new ChannelStore(2 * channels, Math.ceilDiv(recording.samples(), stride)));
    ChannelStore eeg = thinned(siteChannels, derived.whole());
    List<Span> segments = ChannelStore.segments(recording).stream().map(this::kept).toList();
    List<Span> stretches = trim(segments, trimSeconds, warn);
    stretches.forEach(stretch -> analysed.set(stretch.start(), stretch.end()));
    double rateHz = info.rateHz() / stride;
    Span shown = Excerpt.place(measured(stretches, siteChannels[0]), rateHz);
    List<Excerpt> excerpts =
        IntStream.of(siteChannels).mapToObj(at -> Excerpt.blank(at, shown, rateHz)).toList();
    List<Troughs> troughs = runPipeline(derived.frames(), shown, excerpts);

    Samples nothing = span -> ArrayMath.filled(span.length(), Double.NaN);
    List<Derived> all = new ArrayList<>();
    for (int at = 0; at < channels; at++) {
      all.add(
          withSignal[at]
              ? new Derived(derived.channel(at), derived.channel(channels + at), troughs.get(at))
              : new Derived(nothing, nothing, new Troughs()));
    }
    List<Site> sites = new ArrayList<>();
    for (int i = 0; i < siteChannels.length; i++) {
      if (withSignal[siteChannels[i]]) {
        narrow(eeg.channel(i).read(shown), 0, excerpts.get(i).eeg());
        sites.add(
            new Site(siteChannels[i], all.get(siteChannels[i]), eeg.channel(i), excerpts.get(i)));
      }
    }
    return new Traces(info, stride, segments, stretches, all, sites);
  }

  @Override
  public void close() {
    stores.forEach(ChannelStore::close);
  }

  private ChannelStore owned(ChannelStore store) {
    stores.add(store);
    return store;
  }

  /**
   * The parts in which a channel has samples, or else the whole: an excerpt of a gap shows nothing.
   */
  private List<Span> measured(List<Span> stretches, int channel) {
    int stored = recording.info().find(info.labels().get(channel)).orElse(0);
    BitSet missing = new BitSet();
    FrameCursor frames = new FrameCursor(recording);
    long sample = 0;
    do {
      for (; frames.next(); sample++) {
        if (Float.isNaN(frames.block()[frames.offset() + stored])) {
          missing.set((int) (sample / stride));
        }
      }
    } while (frames.nextSegment());
    List<Span> parts =
        stretches.stream().flatMap(it -> it.runs(at -> !missing.get(at)).stream()).toList();
    return parts.isEmpty() ? stretches : parts;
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

  /** The sites' EEG at the kept rate. */
  private ChannelStore thinned(int[] siteChannels, Span all) {
    ChannelStore full =
        owned(
            ChannelStore.of(ConditionedRecording.withStandIns(recording, settings), siteChannels));
    if (stride == 1) {
      return full;
    }
    ChannelStore thin = owned(new ChannelStore(siteChannels.length, all.length()));
    for (int site = 0; site < siteChannels.length; site++) {
      for (Span block : Samples.blocks(all)) {
        int lead = Math.min(block.start(), THINNING_MARGIN);
        Span input =
            new Span((block.start() - lead) * stride, (block.end() + THINNING_MARGIN) * stride);
        double[] slower =
            Filtering.resample(full.channel(site).read(full.whole().common(input)), stride, 1);
        thin.write(
            site, block.start(), narrow(slower, lead, new float[block.length()]), block.length());
      }
    }
    full.close();
    return thin;
  }

  private static float[] narrow(double[] values, int from, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = (float) values[from + i];
    }
    return into;
  }

  private List<Troughs> runPipeline(
      ChannelStore.FrameWriter frames, Span shown, List<Excerpt> excerpts) {
    recording.seek(0);
    PipelineReader reader = new PipelineReader(recording, settings);
    Pipeline pipeline = reader.pipeline();
    List<Troughs> troughs = Stream.generate(Troughs::new).limit(channels).toList();
    pipeline.onTrough(
        (channel, startInSegment, length, meanGammaPower, _) -> {
          // The reader has not yet moved on to the sample that the pipeline is giving.
          int start = (int) (startInSegment + reader.sample() + 1 - pipeline.sample());
          Span span = kept(new Span(start, start + length));
          if (span.length() > 0 && analysed.get(span.start()) && analysed.get(span.end())) {
            troughs.get(channel).add(span, meanGammaPower);
          }
        });
    while (reader.next()) {
      if (reader.sample() % stride == 0) {
        int at = (int) (reader.sample() / stride);
        keep(pipeline, analysed.get(at), frames);
        if (at >= shown.start() && at < shown.end()) {
          excerpts.forEach(excerpt -> show(pipeline, excerpt, at - shown.start()));
        }
      }
    }
    return troughs;
  }

  private void keep(Pipeline pipeline, boolean isAnalysed, ChannelStore.FrameWriter frames) {
    for (int channel = 0; channel < channels; channel++) {
      boolean usable = isAnalysed && !pipeline.isSpoiled(channel);
      float mss = usable ? pipeline.mss().get(channel) : Float.NaN;
      frames.set(channel, mss);
      frames.set(channels + channel, usable ? pipeline.gammaPower().get(channel) : Float.NaN);
      withSignal[channel] |= mss > SILENCE;
    }
    frames.advance();
  }

  private static void show(Pipeline pipeline, Excerpt excerpt, int at) {
    int channel = excerpt.channel();
    excerpt.delta()[at] = pipeline.delta().get(channel);
    excerpt.gamma()[at] = pipeline.gamma().get(channel);
    excerpt.gammaPower()[at] = pipeline.gammaPower().get(channel);
    excerpt.mss()[at] = pipeline.isSpoiled(channel) ? Float.NaN : pipeline.mss().get(channel);
  }
}

package dev.trough.analysis.study;

import dev.trough.analysis.numeric.Moments;
import dev.trough.analysis.numeric.Samples;
import dev.trough.analysis.study.RecordingResult.ChannelResult;
import dev.trough.core.BadInputException;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.stretch.Span;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The MSS study of a single recording. */
public record RecordingStudy(PipelineSettings pipeline, StudySettings settings) {
  private static final List<String> OCCIPITAL =
      List.of("Oz", "O1", "O2", "PO9", "PO7", "PO3", "POz", "PO4", "PO8", "PO10");

  public RecordingResult analyse(Recording recording, Consumer<String> warn) {
    if (recording.samples() < recording.info().rateHz()) {
      throw new BadInputException("it is shorter than a second; give a longer recording");
    }
    try (TraceReader reader = new TraceReader(recording, pipeline)) {
      Traces traces = reader.read(siteChannels(reader.info(), warn), settings.trimSeconds(), warn);
      return analyse(traces, recording.markers(), warn);
    }
  }

  private RecordingResult analyse(Traces traces, List<Marker> markers, Consumer<String> warn) {
    if (traces.sites().isEmpty()) {
      throw new BadInputException(
          "the channels for the spectrum are flat, railed or missing; name others with --sites");
    }
    List<ChannelResult> channels =
        IntStream.range(0, traces.channels().size())
            .parallel()
            .mapToObj(i -> channel(traces, i))
            .toList();
    double seconds = traces.stretches().stream().mapToInt(Span::length).sum() / traces.rateHz();
    warnOfSilence(channels, warn);
    warnOfHoles(channels, seconds, warn);

    return new RecordingResult(
        traces.info().rateHz(),
        seconds,
        channels,
        correlations(
            traces, Traces.Derived::mss, channels.stream().mapToDouble(ChannelResult::meanMss)),
        correlations(
            traces,
            Traces.Derived::gammaPower,
            channels.stream().mapToDouble(it -> it.controls().meanGammaPower())),
        traces.sites().stream().map(site -> channels.get(site.channel()).label()).toList(),
        traces.sites().getFirst().excerpt(),
        WholeRecording.of(traces),
        Spectra.of(traces, pipeline, settings.welchSeconds()),
        EventAverage.of(traces, markers, settings, warn));
  }

  private static double[][] correlations(
      Traces traces, Function<Traces.Derived, Samples> signal, DoubleStream means) {
    return CorrelationMatrix.of(
        traces.channels().stream().map(signal).toList(), means.toArray(), traces.stretches());
  }

  private int[] siteChannels(SignalInfo info, Consumer<String> warn) {
    if (!settings.sites().isEmpty()) {
      return settings.sites().stream().mapToInt(info::indexOf).distinct().toArray();
    }
    int[] occipital = OCCIPITAL.stream().flatMapToInt(label -> info.find(label).stream()).toArray();
    if (occipital.length > 0) {
      return occipital;
    }
    int count = Math.min(OCCIPITAL.size(), info.channelCount());
    if (count < info.channelCount()) {
      warn.accept(
          "no channel is occipital, so the spectrum is of the first %s; choose with --sites"
              .formatted(count));
    }
    return IntStream.range(0, count).toArray();
  }

  private ChannelResult channel(Traces traces, int index) {
    Channel channel = traces.info().channels().get(index);
    Traces.Derived derived = traces.channels().get(index);
    Moments level = Moments.of(derived.mss(), traces.stretches());
    return new ChannelResult(
        channel.label(),
        channel.position(),
        level.mean(),
        SpikeWindows.of(derived.troughs(), derived.mss(), level, traces, settings),
        Controls.of(derived, traces, settings));
  }

  private static void warnOfHoles(
      List<ChannelResult> channels, double seconds, Consumer<String> warn) {
    long shortened =
        channels.stream()
            .mapToDouble(channel -> channel.windows().seconds())
            .filter(left -> left > 0 && left < seconds)
            .count();
    if (shortened > 0) {
      warn.accept(
          "missing or railed samples cost time on %s of %s channels; channels.tsv has what is left"
              .formatted(shortened, channels.size()));
    }
  }

  private void warnOfSilence(List<ChannelResult> channels, Consumer<String> warn) {
    String reference = pipeline.reference().map(Labels::key).orElse("");
    List<String> silent =
        channels.stream()
            .filter(channel -> Double.isNaN(channel.meanMss()))
            .map(ChannelResult::label)
            .filter(label -> !Labels.key(label).equals(reference))
            .toList();
    if (!silent.isEmpty()) {
      warn.accept("left out as flat, railed or missing throughout: " + String.join(", ", silent));
    }
  }
}

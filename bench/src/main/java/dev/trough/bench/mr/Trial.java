package dev.trough.bench.mr;

import dev.trough.analysis.mr.CleanSettings;
import dev.trough.analysis.mr.RecordingCleaner;
import dev.trough.analysis.numeric.Filtering;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.Frame;
import dev.trough.core.PipelineReader;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.mr.MrChain;
import dev.trough.core.internal.mr.MrSettings;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.mr.ScannedEeg;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One simulated recording, and the ways to clean and to score it. Results are frames at 500 Hz. */
record Trial(ScannedEeg eeg, boolean endsInEcg) {
  static final double RATE_HZ = 5000;
  static final int FACTOR = 10;
  static final double OUTPUT_HZ = RATE_HZ / FACTOR;

  SignalInfo info() {
    List<Channel> channels =
        new ArrayList<>(
            MemoryRecording.of(eeg.channels(), RATE_HZ, eeg.recorded()).info().channels());
    if (endsInEcg) {
      channels.add(channels.removeLast().withType(ChannelType.ECG));
    }
    return new SignalInfo(channels, RATE_HZ);
  }

  MrChain chain() {
    int ecg = endsInEcg ? eeg.channels() - 1 : MrSettings.NO_ECG;
    return new MrChain(info(), MrSettings.DEFAULTS.withEcg(ecg));
  }

  float[] offline(CleanSettings settings) throws IOException {
    List<Marker> markers = eeg.triggers().stream().map(at -> Marker.at(at, "", "R128")).toList();
    Path workFolder = Path.of(System.getProperty("java.io.tmpdir"));
    FloatBuffer output = outputBuffer();
    new RecordingCleaner(new MemoryRecording(info(), eeg.recorded(), markers), settings, workFolder)
        .clean(null, (block, count) -> output.put(block, 0, count * eeg.channels()), steps -> {});
    return output.array();
  }

  float[] live() {
    FloatBuffer output = outputBuffer();
    play(chain(), new Frame(eeg.channels()), frame -> append(frame, output));
    return output.array();
  }

  /** Allocates nothing. */
  void play(MrChain chain, Frame frame, Consumer<Frame> sink) {
    float[] recorded = eeg.recorded();
    int sample = 0;
    for (int volume = 0; volume <= eeg.triggers().size(); volume++) {
      long end = volume < eeg.triggers().size() ? eeg.triggers().get(volume) : eeg.samples();
      for (; sample < end; sample++) {
        frame.copyFrom(recorded, sample * frame.channels());
        chain.push(frame, sink);
      }
      chain.trigger(end);
    }
    chain.flush(sink);
  }

  FloatBuffer outputBuffer() {
    return FloatBuffer.allocate(Math.ceilDiv(eeg.samples(), FACTOR) * eeg.channels());
  }

  static void append(Frame frame, FloatBuffer frames) {
    frame.copyTo(frames.array(), frames.position());
    frames.position(frames.position() + frame.channels());
  }

  /** The true EEG at the output's rate. */
  float[] truth() {
    int channels = eeg.channels();
    float[] frames = outputBuffer().array();
    for (int channel = 0; channel < channels; channel++) {
      double[] values =
          Filtering.resample(column(eeg.truth(), channels, channel), RATE_HZ, OUTPUT_HZ);
      for (int i = 0; i < values.length; i++) {
        frames[i * channels + channel] = (float) values[i];
      }
    }
    return frames;
  }

  float[] mss(float[] frames) {
    FloatBuffer output = outputBuffer();
    PipelineReader reader =
        new PipelineReader(
            MemoryRecording.of(eeg.channels(), OUTPUT_HZ, frames), PipelineSettings.DEFAULTS);
    while (reader.next()) {
      append(reader.pipeline().mss(), output);
    }
    return output.array();
  }

  /** The median over channels of Pearson's r, on a stretch of two signals at the output's rate. */
  static double agreement(
      float[] first, float[] second, int channels, double fromSeconds, double toSeconds) {
    int from = (int) (fromSeconds * OUTPUT_HZ);
    int to = (int) (toSeconds * OUTPUT_HZ);
    return Statistics.median(
        IntStream.range(0, channels)
            .mapToDouble(
                channel ->
                    Statistics.pearson(
                        Arrays.copyOfRange(column(first, channels, channel), from, to),
                        Arrays.copyOfRange(column(second, channels, channel), from, to)))
            .toArray());
  }

  static double[] column(float[] frames, int channels, int channel) {
    double[] values = new double[frames.length / channels];
    Arrays.setAll(values, i -> frames[i * channels + channel]);
    return values;
  }
}

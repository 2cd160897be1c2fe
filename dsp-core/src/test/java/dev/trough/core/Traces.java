package dev.trough.core;

import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Signals as [channel][sample] arrays: how tests make them, run them and compare them. */
public final class Traces {
  private Traces() {}

  public static double[][] eeg(int channels, double rateHz, double seconds) {
    return of(new SyntheticEeg(channels, rateHz, 7), seconds);
  }

  public static double[][] of(SyntheticEeg source, double seconds) {
    return split(source.nextFrames((int) (seconds * source.rateHz())), source.channels());
  }

  public static double[] sine(double frequencyHz, double rateHz, int samples) {
    return IntStream.range(0, samples)
        .mapToDouble(n -> Math.sin(2 * Math.PI * frequencyHz * n / rateHz))
        .toArray();
  }

  public static double[][] copy(double[][] traces) {
    return Arrays.stream(traces).map(double[]::clone).toArray(double[][]::new);
  }

  public static SignalInfo info(int channels, double rateHz) {
    return MemoryRecording.of(channels, rateHz, new float[0]).info();
  }

  public static SignalInfo info(double rateHz, String... labels) {
    return new SignalInfo(Arrays.stream(labels).map(Channel::eeg).toList(), rateHz);
  }

  public static Recording recording(double[][] traces, SignalInfo info, Long... laterSegments) {
    float[] frames = new float[traces.length * traces[0].length];
    for (int i = 0; i < frames.length; i++) {
      frames[i] = (float) traces[i % traces.length][i / traces.length];
    }
    List<Long> starts = new ArrayList<>(List.of(0L));
    starts.addAll(List.of(laterSegments));
    return new MemoryRecording(info, frames, List.of(), starts);
  }

  /** The rest of a recording. */
  public static double[][] read(Recording recording) {
    int channels = recording.info().channelCount();
    float[] frames = new float[(int) recording.samples() * channels];
    int count = recording.read(frames, (int) recording.samples());
    return split(Arrays.copyOf(frames, count * channels), channels);
  }

  public static double[][] mss(double[][] input, double rateHz, PipelineSettings settings) {
    return output(input, rateHz, settings, Pipeline::mss);
  }

  public static double[][] output(
      double[][] input,
      double rateHz,
      PipelineSettings settings,
      Function<Pipeline, Frame> signal) {
    Recording recording = recording(input, info(input.length, rateHz));
    return output(new PipelineReader(recording, settings), input[0].length, signal);
  }

  public static double[][] output(
      PipelineReader reader, int samples, Function<Pipeline, Frame> signal) {
    double[][] output = new double[reader.pipeline().channels().channelCount()][samples];
    Arrays.stream(output).forEach(trace -> Arrays.fill(trace, Double.NaN));
    while (reader.next()) {
      store(signal.apply(reader.pipeline()), output, (int) reader.sample());
    }
    return output;
  }

  /** Pushes every frame into a stage that answers with a frame as wide. */
  public static double[][] through(double[][] input, UnaryOperator<Frame> stage) {
    double[][] output = new double[input.length][input[0].length];
    Frame frame = new Frame(input.length);
    for (int n = 0; n < input[0].length; n++) {
      store(stage.apply(load(input, n, frame)), output, n);
    }
    return output;
  }

  public static Frame load(double[][] traces, int sample, Frame frame) {
    for (int channel = 0; channel < traces.length; channel++) {
      frame.set(channel, (float) traces[channel][sample]);
    }
    return frame;
  }

  public static void store(Frame frame, double[][] traces, int sample) {
    for (int channel = 0; channel < traces.length; channel++) {
      traces[channel][sample] = frame.get(channel);
    }
  }

  /** The RMS of the difference over that of the truth, leaving out {@code trim} at each end. */
  public static double error(double[] truth, double[] estimate, int trim) {
    double difference = 0;
    double size = 0;
    for (int n = trim; n < truth.length - trim; n++) {
      difference += Math.pow(truth[n] - estimate[n], 2);
      size += truth[n] * truth[n];
    }
    return Math.sqrt(difference / size);
  }

  private static double[][] split(float[] interleaved, int channels) {
    double[][] traces = new double[channels][interleaved.length / channels];
    for (int i = 0; i < interleaved.length; i++) {
      traces[i % channels][i / channels] = interleaved[i];
    }
    return traces;
  }
}

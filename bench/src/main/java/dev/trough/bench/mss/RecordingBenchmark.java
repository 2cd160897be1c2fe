package dev.trough.bench.mss;

import dev.trough.core.PipelineReader;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.fixtures.SyntheticEeg;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** From an array of µV to an array of MSS, with filter design and both ends included. */
@State(Scope.Thread)
public class RecordingBenchmark {
  @Param("64")
  public int channels;

  @Param("500")
  public int rateHz;

  @Param("300")
  public int seconds;

  private float[] input;
  private float[] output;

  @Setup
  public void build() {
    input = new float[channels * rateHz * seconds];
    output = new float[input.length];
    float[] second = new SyntheticEeg(channels, rateHz, 1).nextFrames(rateHz);
    for (int offset = 0; offset < input.length; offset += second.length) {
      System.arraycopy(second, 0, input, offset, second.length);
    }
  }

  @Benchmark
  public float[] recording() {
    PipelineReader reader =
        new PipelineReader(MemoryRecording.of(channels, rateHz, input), PipelineSettings.DEFAULTS);
    reader.read(output, rateHz * seconds);
    return output;
  }
}

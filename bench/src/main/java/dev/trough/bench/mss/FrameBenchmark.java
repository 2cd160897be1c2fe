package dev.trough.bench.mss;

import dev.trough.core.Pipeline;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.fixtures.SyntheticEeg;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One frame through the whole pipeline, guard included, to its MSS. */
@State(Scope.Thread)
public class FrameBenchmark {
  private static final int INPUT_FRAMES = 256;

  @Param("64")
  public int channels;

  @Param("500")
  public int rateHz;

  private Pipeline pipeline;
  private float[] input;
  private int next;

  @Setup
  public void build() {
    input = new SyntheticEeg(channels, rateHz, 1).nextFrames(INPUT_FRAMES);
    pipeline =
        new Pipeline(MemoryRecording.of(channels, rateHz, input).info(), PipelineSettings.DEFAULTS);
  }

  @Benchmark
  public float frame() {
    next = (next + 1) % INPUT_FRAMES;
    pipeline.push(input, next * channels);
    return pipeline.mss().get(0);
  }
}

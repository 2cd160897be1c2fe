package dev.trough.bench.kernels;

import dev.trough.core.Frame;
import dev.trough.core.filter.ComplexFir;
import dev.trough.core.filter.ComplexTaps;
import dev.trough.fixtures.SyntheticEeg;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One frame through a complex FIR. */
@State(Scope.Thread)
public class ComplexFirBenchmark {
  private static final int INPUT_FRAMES = 64;
  private static final double RATE_HZ = 500;

  @Param("64")
  public int channels;

  @Param("128")
  public int taps;

  private final Frame[] input = new Frame[INPUT_FRAMES];
  private ComplexFir fir;
  private int next;

  @Setup
  public void build() {
    SplittableRandom random = new SplittableRandom(1);
    double[] real = random.doubles(taps, -1, 1).toArray();
    double[] imaginary = random.doubles(taps, -1, 1).toArray();
    fir = new ComplexFir(channels, new ComplexTaps(real, imaginary));
    SyntheticEeg eeg = new SyntheticEeg(channels, RATE_HZ, 1);
    for (int frame = 0; frame < INPUT_FRAMES; frame++) {
      input[frame] = new Frame(channels);
      input[frame].copyFrom(eeg.nextFrames(1), 0);
    }
  }

  @Benchmark
  public float frame() {
    next = (next + 1) % INPUT_FRAMES;
    fir.push(input[next]);
    return fir.real().get(0);
  }
}

package dev.trough.core.internal.warmup;

import dev.trough.core.Frame;
import dev.trough.core.internal.filter.Convolution;
import dev.trough.core.internal.guard.Guard;
import dev.trough.core.internal.mss.MssModel;
import dev.trough.core.internal.mss.PhaseWeighting;
import dev.trough.core.internal.mss.Polar;
import dev.trough.core.internal.simd.Arithmetic;
import dev.trough.core.internal.simd.DelayLine;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import java.util.Collections;

/**
 * Calls the kernels that every exact MSS needs, just often enough for the low thresholds of {@code
 * packaging/mss.options} to have them compiled. A short-lived process runs it on a spare core while
 * it reads its arguments and opens its files.
 */
public final class KernelPreheater implements Runnable {
  private static final int CHANNELS = 64;
  private static final int TAPS = 12;
  private static final int CALLS = 150;
  private static final double RATE_HZ = 500;

  @Override
  public void run() {
    Guard guard =
        new Guard(new SignalInfo(Collections.nCopies(CHANNELS, Channel.eeg("")), RATE_HZ));
    PhaseWeighting weighting = new PhaseWeighting(MssModel.THESIS);
    DelayLine line = new DelayLine(TAPS, CHANNELS);
    float[] taps = new float[TAPS];
    Frame real = new Frame(CHANNELS);
    Frame imaginary = new Frame(CHANNELS);
    Frame power = new Frame(CHANNELS);
    Frame out = new Frame(CHANNELS);
    for (int call = 0; call < CALLS; call++) {
      line.advance();
      Convolution.complex(line, 0, taps, real.address(), imaginary.address());
      Convolution.real(line, 0, taps, out.address());
      Arithmetic.difference(guard.push(real), imaginary, out);
      Polar.power(real, imaginary, power);
      weighting.apply(real, imaginary, power, out);
    }
  }
}

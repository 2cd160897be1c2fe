package dev.trough.core.internal.mss;

import dev.trough.core.Frame;
import dev.trough.core.internal.multirate.AnalyticBand;
import dev.trough.core.internal.multirate.BandPair;
import dev.trough.core.internal.multirate.Window;

/** The MSS from zero-phase filters, at the price of their delay. Outputs are computed on demand. */
public final class ExactMss implements MssEstimator {
  private static final int OUTPUT_FRAMES = 6;

  private final BandPair bands;
  private final AnalyticBand delta;
  private final AnalyticBand gamma;
  private final Window window;
  private final PhaseWeighting weighting;
  private final Window.Values mss;
  private final Window.Values phase;
  private final Window.Values power;
  private final Output mssOutput;
  private final Output phaseOutput;
  private final Output powerOutput;
  private final Output deltaOutput;
  private final Output gammaOutput;
  private final Frame certainty;

  /** Counts pushes and resets. */
  private long changes;

  /** With a {@code mainsHz} above 0, both filters also have zero-phase notches. */
  public ExactMss(int channels, double rateHz, MssModel model, double mainsHz) {
    bands = new BandPair(channels, rateHz, model.delta(), model.gamma(), mainsHz);
    delta = bands.slow();
    gamma = bands.fast();
    window = bands.window();
    weighting = new PhaseWeighting(model);
    mss = window.newValues();
    phase = window.newValues();
    power = window.newValues();
    mssOutput = new Output(channels);
    phaseOutput = new Output(channels);
    powerOutput = new Output(channels);
    deltaOutput = new Output(channels);
    gammaOutput = new Output(channels);
    certainty = new Frame(channels);
    certainty.fill(1);
  }

  @Override
  public void push(Frame microvolts) {
    bands.push(microvolts);
    changes++;
  }

  /** As a push of each of up to {@link #roomFrames()} interleaved frames. */
  public void push(float[] microvolts, int offset, int frames) {
    bands.push(microvolts, offset, frames);
    changes++;
  }

  public int roomFrames() {
    return bands.roomFrames();
  }

  /** The most that {@link #roomFrames()} can be. */
  public int batchFrames() {
    return bands.batchFrames();
  }

  /** Gives the MSS after each of the last frames of the latest push. */
  public void readMss(float[] interleaved, int offset, int frames) {
    for (int done = 0; done < frames; ) {
      bands.goTo(frames - 1 - done);
      done += weighed().read(interleaved, offset + done * certainty.channels(), frames - done);
    }
  }

  private Window.Values weighed() {
    if (mss.renew()) {
      weighting.apply(
          delta.real().address(),
          delta.imaginary().address(),
          gamma.real().address(),
          gamma.imaginary().address(),
          mss.address(),
          window.bytes());
    }
    return mss;
  }

  @Override
  public Frame mss() {
    return mssOutput.renew() ? weighed().read(mssOutput.frame) : mssOutput.frame;
  }

  @Override
  public Frame deltaPhase() {
    if (phaseOutput.renew()) {
      if (phase.renew()) {
        Polar.phase(
            delta.real().address(), delta.imaginary().address(), phase.address(), window.bytes());
      }
      phase.read(phaseOutput.frame);
    }
    return phaseOutput.frame;
  }

  @Override
  public Frame gammaPower() {
    if (powerOutput.renew()) {
      if (power.renew()) {
        Polar.power(
            gamma.real().address(), gamma.imaginary().address(), power.address(), window.bytes());
      }
      power.read(powerOutput.frame);
    }
    return powerOutput.frame;
  }

  @Override
  public Frame delta() {
    return deltaOutput.renew() ? delta.real().read(deltaOutput.frame) : deltaOutput.frame;
  }

  @Override
  public Frame gamma() {
    return gammaOutput.renew() ? gamma.real().read(gammaOutput.frame) : gammaOutput.frame;
  }

  @Override
  public Frame phaseConfidence() {
    return certainty;
  }

  @Override
  public int delaySamples() {
    return bands.delaySamples();
  }

  @Override
  public int warmUpSamples() {
    return bands.warmUpSamples();
  }

  /** Fixed filters learn nothing, so a stand-in does no lasting harm. */
  @Override
  public void distrust(int channel) {}

  @Override
  public int spoiledSamples() {
    return warmUpSamples();
  }

  @Override
  public long memoryBytes() {
    long values = mss.memoryBytes() + phase.memoryBytes() + power.memoryBytes();
    return bands.memoryBytes() + values + (long) OUTPUT_FRAMES * certainty.memoryBytes();
  }

  @Override
  public void reset() {
    bands.reset();
    changes++;
  }

  /** The latest frame of one signal, taken from the window when it is first asked for. */
  private final class Output {
    final Frame frame;
    private long readAtChange;

    Output(int channels) {
      frame = new Frame(channels);
    }

    /** True once after each change, with the window at the latest frame. */
    boolean renew() {
      if (readAtChange == changes) {
        return false;
      }
      readAtChange = changes;
      bands.goTo(0);
      return true;
    }
  }
}

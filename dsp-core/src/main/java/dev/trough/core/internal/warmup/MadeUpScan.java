package dev.trough.core.internal.warmup;

import dev.trough.core.Frame;
import dev.trough.core.internal.mr.MrChain;
import dev.trough.core.internal.mr.MrSettings;
import dev.trough.core.internal.mr.MrStatus;
import dev.trough.core.signal.SignalInfo;

/**
 * A made-up scan on a small chain of its own, with a movement, a slip, a hole and an end. The
 * kernels of MR cleaning run during a scan only, and a real one must not be what compiles them.
 */
public final class MadeUpScan {
  private static final double TR_SECONDS = 0.30003;
  private static final int TEMPLATE_VOLUMES = 3;
  private static final int MOVEMENT_VOLUME = 6;
  private static final int SLIP_VOLUME = 10;
  private static final int SCAN_VOLUMES = 14;
  private static final int ALL_VOLUMES = 18;
  private static final double SLIP_SHARE = 0.4;
  private static final double SWEEP_CYCLES = 30;
  private static final double MICROVOLTS = 1000;
  private static final double MOVEMENT_RADIANS = 0.3;

  private final MrChain chain;
  private final MrStatus status;
  private final Frame frame;
  private final double period;

  public MadeUpScan(SignalInfo input, MrSettings settings) {
    MrSettings small =
        new MrSettings(settings.outputHz(), TEMPLATE_VOLUMES, TR_SECONDS, settings.ecgChannel(), 2);
    chain = new MrChain(input, small);
    status = new MrStatus(input.channelCount());
    frame = new Frame(input.channelCount());
    period = TR_SECONDS * input.rateHz();
  }

  /** Returns what the chain made of it. */
  public MrStatus run() {
    chain.reset();
    int lastVolume = -1;
    for (int sample = 0; sample < ALL_VOLUMES * period; sample++) {
      double volumes = sample / period + (sample > SLIP_VOLUME * period ? SLIP_SHARE : 0);
      int volume = (int) volumes;
      if (volume > lastVolume && volume < SCAN_VOLUMES) {
        chain.trigger(sample);
        lastVolume = volume;
      }
      fill(volume, volumes - volume);
      if (sample == (int) (TEMPLATE_VOLUMES * period)) {
        frame.set(0, Float.NaN);
      }
      chain.push(frame, MadeUpScan::ignore);
    }
    chain.flush(MadeUpScan::ignore);
    chain.describe(status);
    return status;
  }

  private static void ignore(Frame output) {}

  /**
   * A rising tone, which matches itself at one lag only. The movement bends every other channel.
   */
  private void fill(int volume, double share) {
    double phase = 2 * Math.PI * SWEEP_CYCLES * share * share;
    double size = volume < SCAN_VOLUMES ? MICROVOLTS : 0;
    float still = (float) (size * Math.sin(phase));
    float moved =
        (float) (size * Math.sin(phase + (volume < MOVEMENT_VOLUME ? 0 : MOVEMENT_RADIANS)));
    for (int channel = 0; channel < frame.channels(); channel++) {
      frame.set(channel, channel % 2 == 0 ? still : moved);
    }
  }
}

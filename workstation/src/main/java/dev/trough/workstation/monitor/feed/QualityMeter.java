package dev.trough.workstation.monitor.feed;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.workstation.monitor.feed.Quality.State;
import java.util.Arrays;
import java.util.List;

/** Judges each electrode once a second, before any reference or mains removal hides its faults. */
public final class QualityMeter {
  private static final double FLAT_BELOW_MICROVOLTS = 0.1;
  private static final double NOISY_ABOVE_MICROVOLTS = 100;
  private static final double MAINS_ABOVE_MICROVOLTS = 10;
  private static final double[] MAINS_HZ = {50, 60};

  private final double rateHz;
  private final int windowSamples;
  private final Electrode[] electrodes;

  /** The cosine and sine of each mains frequency at the present sample. */
  private final double[] carriers = new double[2 * MAINS_HZ.length];

  private int filled;

  public QualityMeter(List<Channel> channels, double rateHz) {
    this.rateHz = rateHz;
    windowSamples = (int) Math.max(1, Math.round(rateHz));
    electrodes = channels.stream().map(Electrode::new).toArray(Electrode[]::new);
  }

  public void add(float[] microvolts, int offset) {
    for (int i = 0; i < MAINS_HZ.length; i++) {
      double angle = 2 * Math.PI * MAINS_HZ[i] * filled / rateHz;
      boolean sampled = MAINS_HZ[i] < rateHz / 2;
      carriers[2 * i] = sampled ? Math.cos(angle) : 0;
      carriers[2 * i + 1] = sampled ? Math.sin(angle) : 0;
    }
    for (int channel = 0; channel < electrodes.length; channel++) {
      electrodes[channel].add(microvolts[offset + channel], carriers);
    }
    filled++;
    if (filled == windowSamples) {
      filled = 0;
      for (Electrode electrode : electrodes) {
        if (electrode.isElectrode()) {
          electrode.judge(windowSamples);
        }
      }
    }
  }

  public List<Quality> latest() {
    return Arrays.stream(electrodes).map(electrode -> electrode.quality).toList();
  }

  private static final class Electrode {
    private final Channel channel;
    private final double[] mainsSums = new double[2 * MAINS_HZ.length];
    private Quality quality;
    private double offset;
    private double sum;
    private double squares;
    private int measured;
    private boolean railed;

    Electrode(Channel channel) {
      this.channel = channel;
      quality = new Quality(isElectrode() ? State.WAITING : State.AUXILIARY, Float.NaN, Float.NaN);
    }

    boolean isElectrode() {
      return channel.type() != ChannelType.TRIGGER && channel.unit().equals(Channel.MICROVOLTS);
    }

    void add(float value, double[] carriers) {
      if (!Float.isFinite(value)) {
        return;
      }
      if (measured == 0) {
        offset = value;
      }
      double centred = value - offset;
      measured++;
      sum += centred;
      squares += centred * centred;
      railed |= value <= channel.railLow() || value >= channel.railHigh();
      for (int i = 0; i < carriers.length; i++) {
        mainsSums[i] += centred * carriers[i];
      }
    }

    void judge(int windowSamples) {
      double mains = 0;
      for (int i = 0; i < mainsSums.length; i += 2) {
        mains = Math.max(mains, 2 * Math.hypot(mainsSums[i], mainsSums[i + 1]) / measured);
      }
      double variance = squares / measured - Math.pow(sum / measured, 2);
      double rms = Math.sqrt(Math.max(0, variance - mains * mains / 2));
      State state = 2 * measured < windowSamples ? State.MISSING : stateOf(rms, mains);
      quality = new Quality(state, (float) rms, (float) mains);
      Arrays.fill(mainsSums, 0);
      sum = 0;
      squares = 0;
      measured = 0;
      railed = false;
    }

    private State stateOf(double rms, double mains) {
      if (railed) {
        return State.RAILED;
      }
      if (rms + mains < FLAT_BELOW_MICROVOLTS) {
        return State.FLAT;
      }
      if (rms > NOISY_ABOVE_MICROVOLTS && channel.type() == ChannelType.EEG) {
        return State.NOISY;
      }
      return mains > MAINS_ABOVE_MICROVOLTS ? State.MAINS : State.GOOD;
    }
  }
}

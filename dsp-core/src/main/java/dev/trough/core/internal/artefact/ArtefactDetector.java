package dev.trough.core.internal.artefact;

import dev.trough.core.Frame;
import dev.trough.core.Stage;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds muscle, blinks, movement and electrode pops in scalp EEG, channel by channel. It is causal,
 * and serves files, the monitor and the triggers' hold alike. A missing sample is NaN.
 */
@SuppressWarnings("EnumOrdinal") // Arrays by kind keep the sample path free of allocation.
public final class ArtefactDetector implements Stage {
  /** Below this, a tick holds too few samples to judge. */
  public static final double LOWEST_RATE_HZ = 40;

  private static final Artefact[] KINDS = Artefact.values();
  private static final long NONE = -1;

  /** By kind: how long before it is seen an artefact began, and how long it is taken to last. */
  private static final int[] LEAD_TICKS = {Ticks.KEPT + 1, 4, 6, 4};

  private static final int[] LAST_TICKS = {1, 4, 8, 8};

  private static final double BLINK_MICROVOLTS = 60;
  private static final double BLINK_TIMES_QUIET = 4.5;

  /** A slow wave of sleep is large at the forehead too, but less than this times the rest. */
  private static final double BLINK_TIMES_REST = 1.8;

  /** A blink or a movement also spoils the channels that swing this far with it. */
  private static final double REACHED_MICROVOLTS = 30;

  private static final double REACHED_TIMES_QUIET = 4;

  /** Larger than any slow wave. */
  private static final double MOVEMENT_MICROVOLTS = 400;

  private static final double MOVEMENT_TIMES_QUIET = 4;

  /** Half of that will do, on more than half of at least this many channels. */
  private static final int LEAST_FOR_WIDESPREAD = 4;

  /** Takes each artefact as it ends. Samples count from the last reset or restart. */
  @FunctionalInterface
  public interface Listener {
    void onArtefact(Artefact kind, int channel, long startSample, long endSample);
  }

  private final Ticks ticks;
  private final Listener listener;
  private final int[] watched;
  private final ChannelSigns[] signs;
  private final boolean[] isEye;
  private final int warmUpSamples;

  // By kind and channel.
  private final long[][] starts;
  private final int[][] ticksLeft;

  private final int[] affected = new int[KINDS.length];
  private long samples;

  /** Watches the EEG and EOG channels that are not marked bad. */
  public ArtefactDetector(SignalInfo info, Listener listener) {
    this.listener = listener;
    int channels = info.channelCount();
    ticks = new Ticks(channels, info.rateHz());
    watched = IntStream.range(0, channels).filter(i -> watches(info.channels().get(i))).toArray();
    signs = new ChannelSigns[channels];
    isEye = new boolean[channels];
    for (int channel : watched) {
      signs[channel] = new ChannelSigns(ticks, channel);
      isEye[channel] = EyeChannels.includes(info.channels().get(channel));
    }
    starts = new long[KINDS.length][channels];
    ticksLeft = new int[KINDS.length][channels];
    warmUpSamples = (int) ((ChannelSigns.LEAST_QUIET_SECONDS + 1) * info.rateHz());
    reset();
  }

  public static boolean watches(Channel channel) {
    return !channel.bad()
        && channel.unit().equals(Channel.MICROVOLTS)
        && (channel.type() == ChannelType.EEG || channel.type() == ChannelType.EOG);
  }

  /** Whether a watched channel lies beside the eyes. Without one, no blink is found. */
  public static boolean seesBlinks(SignalInfo info) {
    return info.channels().stream().anyMatch(each -> watches(each) && EyeChannels.includes(each));
  }

  /** Returns true if it has judged anew, which it does twenty times a second. */
  public boolean push(Frame microvolts) {
    samples++;
    if (!ticks.push(microvolts)) {
      return false;
    }
    for (int channel : watched) {
      signs[channel].update();
    }
    findMuscle();
    findSwings();
    advance();
    return true;
  }

  /** Says that the next frame is made up, as across a stimulus: it is no muscle and no pop. */
  public void overlook() {
    for (int channel : watched) {
      signs[channel].overlook();
    }
  }

  private void findMuscle() {
    boolean anyStarts = false;
    for (int channel : watched) {
      anyStarts |= signs[channel].startsMuscle();
    }
    for (int channel : watched) {
      if ((anyStarts || sees(Artefact.MUSCLE, channel)) && signs[channel].showsMuscle()) {
        raise(Artefact.MUSCLE, channel);
      }
    }
  }

  private void findSwings() {
    double eyes = 0;
    double rest = 0;
    int others = 0;
    int moving = 0;
    for (int channel : watched) {
      ChannelSigns each = signs[channel];
      if (each.popped()) {
        raise(Artefact.POP, channel);
      }
      if (!isEye[channel]) {
        rest += each.swing();
        others++;
      } else if (each.knowsQuietLevels()
          && each.swingsBeyond(BLINK_MICROVOLTS, BLINK_TIMES_QUIET)
          && !sees(Artefact.POP, channel)) {
        eyes = Math.max(eyes, each.swing());
      }
      moving += each.swingsBeyond(MOVEMENT_MICROVOLTS / 2, 2 * MOVEMENT_TIMES_QUIET) ? 1 : 0;
    }
    boolean blinks = eyes > BLINK_TIMES_REST * rest / Math.max(1, others);
    boolean widespread = watched.length >= LEAST_FOR_WIDESPREAD && 2 * moving > watched.length;
    nameSwings(blinks ? eyes : 0, widespread);
  }

  private void nameSwings(double blinkMicrovolts, boolean widespread) {
    for (int channel : watched) {
      ChannelSigns each = signs[channel];
      if (!each.swingsBeyond(REACHED_MICROVOLTS, REACHED_TIMES_QUIET)) {
        continue;
      }
      if (sees(Artefact.POP, channel)) {
        raise(Artefact.POP, channel);
      } else if (each.swing() <= blinkMicrovolts) {
        raise(Artefact.BLINK, channel);
      } else if (widespread || each.swingsBeyond(MOVEMENT_MICROVOLTS, MOVEMENT_TIMES_QUIET)) {
        raise(Artefact.MOVEMENT, channel);
      }
    }
  }

  private void raise(Artefact artefact, int channel) {
    int kind = artefact.ordinal();
    ticksLeft[kind][channel] = LAST_TICKS[kind] + 1;
    if (starts[kind][channel] == NONE) {
      starts[kind][channel] = Math.max(0, samples - leadSamples(artefact));
      affected[kind]++;
    }
  }

  private void advance() {
    for (int kind = 0; kind < KINDS.length; kind++) {
      for (int i = 0; affected[kind] > 0 && i < watched.length; i++) {
        int channel = watched[i];
        if (starts[kind][channel] != NONE && --ticksLeft[kind][channel] == 0) {
          end(kind, channel);
        }
      }
    }
  }

  private void end(int kind, int channel) {
    long start = starts[kind][channel];
    starts[kind][channel] = NONE;
    affected[kind]--;
    listener.onArtefact(KINDS[kind], channel, start, samples);
  }

  public boolean sees(Artefact kind, int channel) {
    return starts[kind.ordinal()][channel] != NONE;
  }

  /** On any channel. */
  public boolean sees(Artefact kind) {
    return affected[kind.ordinal()] > 0;
  }

  /** How long before it is seen such an artefact is taken to have begun. */
  public int leadSamples(Artefact kind) {
    return LEAD_TICKS[kind.ordinal()] * ticks.samplesPerTick();
  }

  /** The signal breaks off: ends the artefacts that are open, and keeps the quiet levels. */
  public void restart() {
    for (int kind = 0; kind < KINDS.length; kind++) {
      for (int channel : watched) {
        if (starts[kind][channel] != NONE) {
          end(kind, channel);
        }
      }
    }
    ticks.reset();
    for (int channel : watched) {
      signs[channel].restart();
    }
    samples = 0;
  }

  /** The longest that it takes to see one. */
  @Override
  public int delaySamples() {
    return leadSamples(Artefact.MUSCLE);
  }

  @Override
  public int warmUpSamples() {
    return warmUpSamples;
  }

  @Override
  public long memoryBytes() {
    return ticks.memoryBytes()
        + IntStream.of(watched).mapToLong(channel -> signs[channel].memoryBytes()).sum();
  }

  @Override
  public void reset() {
    for (long[] row : starts) {
      Arrays.fill(row, NONE);
    }
    Arrays.fill(affected, 0);
    for (int channel : watched) {
      signs[channel].forget();
    }
    restart();
  }
}

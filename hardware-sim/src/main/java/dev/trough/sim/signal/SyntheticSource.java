package dev.trough.sim.signal;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Seeded EEG on channels with 10-10 labels. */
public final class SyntheticSource implements SignalSource {
  /** A standard 64-channel cap. Its first 8, 16 and 32 each cover the head, and hold Oz. */
  private static final List<String> LABELS =
      List.of(
          ("Fp1 Fp2 Fz C3 Cz C4 Pz Oz F3 F4 T7 T8 P3 P4 O1 O2 F7 F8 FC5 FC1 FC2 FC6 CP5 CP1 CP2 CP6"
                  + " P7 P8 FT9 FT10 TP9 TP10 AF7 AF3 AFz AF4 AF8 F5 F1 F2 F6 FT7 FC3 FCz FC4 FT8"
                  + " C5 C1 C2 C6 TP7 CP3 CPz CP4 TP8 P5 P1 P2 P6 PO7 PO3 POz PO4 PO8")
              .split(" "));

  /** Above this load channels repeat at other gains, to leave the CPU to the engine under test. */
  private static final double MOST_VALUES_PER_SECOND = 200_000;

  private static final int FEWEST_DISTINCT_CHANNELS = 8;
  private static final float GAIN_STEP = 1f / 1024;

  private final SyntheticEeg eeg;
  private final SignalInfo info;

  /**
   * Makes the source.
   *
   * @param artefacts switches on mains, offset and the like
   */
  public SyntheticSource(
      int channels, double rateHz, long seed, UnaryOperator<SyntheticEeg> artefacts) {
    int affordable = Math.max(FEWEST_DISTINCT_CHANNELS, (int) (MOST_VALUES_PER_SECOND / rateHz));
    eeg = artefacts.apply(new SyntheticEeg(Math.min(channels, affordable), rateHz, seed));
    info =
        new SignalInfo(
            IntStream.range(0, channels)
                .mapToObj(index -> index < LABELS.size() ? LABELS.get(index) : "E" + (index + 1))
                .map(Channel::eeg)
                .toList(),
            rateHz);
  }

  @Override
  public SignalInfo info() {
    return info;
  }

  @Override
  public boolean next(float[] frame, MarkerListener markers) {
    eeg.next(frame, 0);
    int distinct = eeg.channels();
    int channels = info.channelCount();
    float gain = 1;
    for (int first = distinct; first < channels; first += distinct) {
      gain += GAIN_STEP;
      int count = Math.min(distinct, channels - first);
      for (int channel = 0; channel < count; channel++) {
        frame[first + channel] = gain * frame[channel];
      }
    }
    return true;
  }
}

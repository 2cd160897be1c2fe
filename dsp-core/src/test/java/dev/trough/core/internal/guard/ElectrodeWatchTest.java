package dev.trough.core.internal.guard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.Frame;
import dev.trough.core.internal.guard.ElectrodeWatch.State;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.Allocations;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** At 100 Hz, so a look is 10 samples. The first channel is always good. */
class ElectrodeWatchTest {
  private static final float RAIL = 3_000;
  private static final LongToDoubleFunction EEG = sample -> 20 * Math.sin((double) sample);

  private ElectrodeWatch watch = watchOver(Channel.eeg("Oz").withRails(-RAIL, RAIL));
  private final Frame frame = new Frame(2);
  private long sample;

  @ParameterizedTest
  @CsvSource({
    "3000, RAILED, 10",
    "-3000, RAILED, 10",
    "12, FLAT, 50",
    "0, FLAT, 50",
    "NaN, MISSING, 50"
  })
  void aDeadElectrodeIsNamedAndDatedAndSoIsItsRecovery(float value, State state, int samples) {
    assertThat(changesIn(100, EEG)).isEmpty();
    assertThat(changesIn(200, _ -> value)).containsExactly(samples);
    assertThat(List.of(watch.state(0), watch.state(1))).containsExactly(State.GOOD, state);
    assertThat(changesIn(50, EEG)).containsExactly(50);
    assertThat(watch.state(1)).isEqualTo(State.GOOD);
    assertThat(watch.onsetSamplesAgo(1)).isEqualTo(50);
  }

  @Test
  void clippingCountsOnlyIfItGoesOn() {
    LongToDoubleFunction clipping = at -> at % 10 == 3 ? RAIL : EEG.applyAsDouble(at);
    assertThat(changesIn(40, clipping)).isEmpty();
    assertThat(changesIn(10, EEG)).isEmpty();
    assertThat(changesIn(100, clipping)).containsExactly(50);
    assertThat(watch.state(1)).isEqualTo(State.RAILED);
  }

  @Test
  void aHugeConstantIsARailWhereNoneIsKnown() {
    watch = watchOver(Channel.eeg("Oz"));

    assertThat(changesIn(100, _ -> 187_500)).containsExactly(10);
    assertThat(watch.state(1)).isEqualTo(State.RAILED);
  }

  @Test
  void aSmallSignalOnALargeOffsetIsGood() {
    watch = watchOver(Channel.eeg("Oz"));

    assertThat(changesIn(500, at -> 187_500 + EEG.applyAsDouble(at) / 20)).isEmpty();
  }

  @Test
  void aTriggerChannelMayRest() {
    watch = watchOver(Channel.of("Status", ChannelType.TRIGGER, ""));

    assertThat(changesIn(500, _ -> 0)).isEmpty();
  }

  @Test
  void aGapInAllChannelsIsNoElectrodesFaultAndCuresNone() {
    changesIn(100, _ -> 0);
    frame.fill(Float.NaN);

    assertThat(IntStream.range(0, 500)).noneMatch(_ -> watch.push(frame));
    assertThat(List.of(watch.state(0), watch.state(1))).containsExactly(State.GOOD, State.FLAT);
    watch.reset();
    assertThat(watch.state(1)).isEqualTo(State.GOOD);
  }

  @Test
  void allocatesNothing() {
    Runnable step = () -> push(sample % 400 < 200 ? EEG.applyAsDouble(sample) : RAIL);

    assertThat(Allocations.bytesAfterWarmUp(100_000, step)).isZero();
  }

  private static ElectrodeWatch watchOver(Channel channel) {
    return new ElectrodeWatch(new SignalInfo(List.of(Channel.eeg("Cz"), channel), 100));
  }

  /** After how many of these samples each change came. */
  private List<Integer> changesIn(int samples, LongToDoubleFunction signal) {
    List<Integer> changes = new ArrayList<>();
    for (int count = 1; count <= samples; count++) {
      if (push(signal.applyAsDouble(sample))) {
        changes.add(count);
      }
    }
    return changes;
  }

  private boolean push(double value) {
    frame.set(0, (float) EEG.applyAsDouble(sample++));
    frame.set(1, (float) value);
    return watch.push(frame);
  }
}

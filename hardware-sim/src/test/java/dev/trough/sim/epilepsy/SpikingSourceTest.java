package dev.trough.sim.epilepsy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.Allocations;
import dev.trough.sim.signal.MarkerListener;
import dev.trough.sim.signal.SignalSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpikingSourceTest {
  private static final int CHANNELS = 6;
  private static final int RATE_HZ = 250;

  private record Silence(SignalInfo info) implements SignalSource {
    Silence() {
      this(MemoryRecording.of(CHANNELS, RATE_HZ, new float[0]).info());
    }

    @Override
    public boolean next(float[] frame, MarkerListener markers) {
      Arrays.fill(frame, 0);
      return true;
    }
  }

  @Test
  void everyMarkerLiesOnAPeakOfTheStatedFieldAndRate() {
    SignalSource source = new SpikingSource(new Silence(), 1, 20, -200, 30, 1);
    float[] frame = new float[CHANNELS];
    List<float[]> marked = new ArrayList<>();
    for (int sample = 0; sample < 300 * RATE_HZ; sample++) {
      source.next(frame, (_, _) -> marked.add(frame.clone()));
    }
    assertThat(marked.size()).isCloseTo(100, within(6));
    assertThat(marked)
        .allSatisfy(peak -> assertThat(peak).containsExactly(-100, -200, -100, -50, 0, 0));
  }

  @Test
  void spikesAndConesAllocateNothing() {
    SignalSource source =
        new SpikingSource(new ConeSource(new Silence(), 0, 40, 5), 1, 60, 99, 30, 1);
    float[] frame = new float[CHANNELS];
    assertThat(Allocations.bytesAfterWarmUp(5000, () -> source.next(frame, (_, _) -> {}))).isZero();
  }
}

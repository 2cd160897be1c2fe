package dev.trough.workstation.latency;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import java.util.List;
import org.junit.jupiter.api.Test;

class EchoesTest {
  private static final int[] FIRED = {600, 800, 1_000};

  private final Echoes echoes =
      new Echoes(new SignalInfo(List.of(Channel.eeg("Cz"), Channel.eeg("Oz")), 500), 3, 125);

  @Test
  void risingEdgeIsFoundToTheSampleInEeg() {
    play(-2_000, 4, 17, 100);
    assertThat(echoes.best().orElseThrow().input()).isEqualTo("channel Oz");
    assertThat(echoes.best().orElseThrow().samplesAfter()).containsExactly(4, 17, 100);
  }

  @Test
  void eegAloneIsNoEcho() {
    play(0, 4, 17, 100);
    assertThat(echoes.best()).isEmpty();
  }

  @Test
  void firstMarkerFromTheAmplifierCounts() {
    for (int fired : FIRED) {
      echoes.expect(fired);
      echoes.onMarker(Marker.at(fired + 1, "SyncStatus", "Sync On"));
      echoes.onMarker(Marker.at(fired + 6, "Stimulus", "S  1"));
      echoes.onMarker(Marker.at(fired + 9, "Response", "R  1"));
    }
    assertThat(echoes.best().orElseThrow().samplesAfter()).containsExactly(6, 6, 6);
  }

  private void play(float stepMicrovolts, int... delays) {
    SyntheticEeg eeg = new SyntheticEeg(2, 500, 1).withOffset(30_000, 10);
    float[] frame = new float[2];
    for (int sample = 0; sample < 1_200; sample++) {
      eeg.next(frame, 0);
      for (int pulse = 0; pulse < FIRED.length; pulse++) {
        int intoPulse = sample - FIRED[pulse] - delays[pulse];
        frame[1] = frame[1] + (intoPulse >= 0 && intoPulse < 10 ? stepMicrovolts : 0);
      }
      echoes.onFrame(sample, frame);
      for (int fired : FIRED) {
        if (sample == fired) {
          echoes.expect(sample);
        }
      }
    }
  }
}

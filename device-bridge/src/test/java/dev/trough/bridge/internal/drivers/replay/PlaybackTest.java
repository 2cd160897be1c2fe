package dev.trough.bridge.internal.drivers.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.Received;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlaybackTest {
  private static final long PERIOD_NANOS = 10_000_000;

  private final Received received = new Received();
  private final Recording recording =
      new MemoryRecording(
          new SignalInfo(List.of(Channel.eeg("Oz")), 100),
          new float[] {0, 1, 2, 3, 4},
          List.of(
              Marker.at(-1, "", "early"),
              Marker.at(2, "Comment", "größer"),
              Marker.at(9, "", "late")),
          List.of(0L, 3L));

  @Test
  void framesComeWhenDueWithTheirMarkersAndPauses() {
    Playback playback = new Playback(recording, 0, false, 100);
    playback.readAheadInBackground();
    playback.start(0);

    assertThat(playback.deliverDue(PERIOD_NANOS - 1000, received)).isZero();
    assertThat(playback.deliverDue(2 * PERIOD_NANOS + 1000, received)).isEqualTo(2);
    assertThat(playback.nanosToWait(2 * PERIOD_NANOS + 1000))
        .isCloseTo(PERIOD_NANOS - 1000, within(2L));
    assertThat(playback.deliverDue(100 * PERIOD_NANOS, received)).isEqualTo(3);
    assertThat(playback.deliverDue(100 * PERIOD_NANOS, received))
        .isEqualTo(Amplifier.END_OF_STREAM);
    assertThat(playback.stop()).isEqualTo(5);
    assertThat(received.markerLines()).containsExactly("0 early", "2 Comment/größer", "4 late");
    assertThat(received.breaks).containsExactly(3);
  }

  @Test
  void aLoopStartsAgainAfterABreak() {
    Playback playback = new Playback(recording, 3, true, 100);
    playback.readAheadInBackground();
    playback.start(0);
    while (received.frames.size() < 5) {
      playback.deliverDue(5 * PERIOD_NANOS + 1000, received);
    }
    playback.stop();

    assertThat(received.frames).extracting(frame -> frame[0]).containsExactly(3f, 4f, 0f, 1f, 2f);
    assertThat(received.breaks).containsExactly(0, 2);
    assertThat(received.markerLines()).containsExactly("1 late", "2 early", "4 Comment/größer");
  }
}

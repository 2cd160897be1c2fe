package dev.trough.core.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConditionedRecordingTest {
  @Test
  void markersFollowTheirChannelsLabelAndKeepTheirAlias() {
    SignalInfo info = MemoryRecording.of(3, 250, new float[0]).info();
    Recording source =
        new MemoryRecording(
            info,
            new float[30],
            List.of(
                new Marker(1, 2, "Spike", "kept", 2, "sharp"),
                new Marker(4, 1, "Spike", "dropped", 1)));
    try (Recording chosen =
        ConditionedRecording.withNaN(
            source, PipelineSettings.DEFAULTS.withChannels(List.of("Ch3", "Ch1")))) {
      assertThat(chosen.markers())
          .containsExactly(
              new Marker(1, 2, "Spike", "kept", 0, "sharp"), Marker.at(4, "Spike", "dropped"));
    }
  }

  @Test
  void aBipolarPairLiesHalfwayAndHoldsTheDifference() {
    SignalInfo shaft =
        new SignalInfo(
            List.of(
                Channel.eeg("H1").withPosition(new Position(0, 2, 4)),
                Channel.eeg("H2").withPosition(new Position(6, 2, 0))),
            250);
    Recording pair =
        ConditionedRecording.withNaN(
            new MemoryRecording(shaft, new float[] {7, 2, Float.NaN, 1}, List.of()),
            PipelineSettings.DEFAULTS.withReference("bipolar"));
    float[] values = new float[2];
    assertThat(pair.read(values, 2)).isEqualTo(2);
    assertThat(values).containsExactly(5, Float.NaN);
    assertThat(pair.info().channels())
        .containsExactly(Channel.eeg("H1-H2").withPosition(new Position(3, 2, 2)));
  }
}

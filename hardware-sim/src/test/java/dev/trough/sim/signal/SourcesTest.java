package dev.trough.sim.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourcesTest {
  private final List<String> markers = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({"160, 250", "2048, 512", "500, 512"})
  void resamplingKeepsFrequencyOffsetLengthAndMarkerTime(int fromHz, int toHz) {
    float[] sine = new float[2 * fromHz];
    for (int sample = 0; sample < sine.length; sample++) {
      sine[sample] = (float) wave(sample / (double) fromHz);
    }
    Recording recording = recording(fromHz, sine, Marker.at(fromHz, "", "middle"));

    List<float[]> frames =
        take(ResampledSource.to(toHz, new RecordingSource(recording, 1, false)), 10 * toHz);

    assertThat(frames).hasSize(2 * toHz);
    assertThat(markers).containsExactly(toHz + " middle");
    for (int sample = toHz / 4; sample < 7 * toHz / 4; sample++) {
      assertThat((double) frames.get(sample)[0])
          .isCloseTo(wave(sample / (double) toHz), within(0.2));
    }
  }

  @Test
  void aRecordingRepeatsWithItsMarkersAndFlatChannelsForThoseItLacks() {
    Recording recording = recording(100, new float[] {1, 2}, Marker.at(1, "", "two"));

    assertThat(take(new RecordingSource(recording, 2, true), 4))
        .containsExactly(
            new float[] {1, 0}, new float[] {2, 0}, new float[] {1, 0}, new float[] {2, 0});
    assertThat(markers).containsExactly("1 two", "3 two");
  }

  @Test
  void aHeavyLoadStillGivesEachChannelItsOwnValues() {
    float[] frame = take(new SyntheticSource(256, 5000, 1, eeg -> eeg), 1).getFirst();

    assertThat(frame).doesNotHaveDuplicates();
  }

  private static double wave(double seconds) {
    return 20_000 + 100 * Math.sin(2 * Math.PI * 35 * seconds);
  }

  private static Recording recording(double rateHz, float[] values, Marker marker) {
    return new MemoryRecording(
        new SignalInfo(List.of(Channel.eeg("Oz")), rateHz), values, List.of(marker));
  }

  private List<float[]> take(SignalSource source, int most) {
    List<float[]> frames = new ArrayList<>();
    float[] frame = new float[source.info().channelCount()];
    while (frames.size() < most
        && source.next(frame, (type, text) -> markers.add(frames.size() + " " + text))) {
      frames.add(frame.clone());
    }
    return frames;
  }
}

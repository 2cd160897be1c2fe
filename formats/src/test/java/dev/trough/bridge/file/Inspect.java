package dev.trough.bridge.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shorthand for looking into recordings. */
final class Inspect {
  private Inspect() {}

  static float[] frames(Recording recording) {
    int samples = (int) recording.samples();
    float[] all = new float[samples * recording.info().channelCount()];
    recording.seek(0);
    assertThat(recording.read(all, samples)).isEqualTo(samples);
    return all;
  }

  static double[] channel(Recording recording, int channel) {
    float[] all = frames(recording);
    int channels = recording.info().channelCount();
    return IntStream.range(0, all.length / channels)
        .mapToDouble(i -> all[i * channels + channel])
        .toArray();
  }

  static List<String> texts(Recording recording) {
    return recording.markers().stream().map(Marker::text).toList();
  }

  /** Each marker's sample and text. */
  static List<String> marks(Recording recording) {
    return recording.markers().stream()
        .map(marker -> marker.sample() + " " + marker.text())
        .toList();
  }

  /** The labels of the EEG channels, between spaces. */
  static String eeg(Recording recording) {
    return recording.info().channels().stream()
        .filter(channel -> channel.type() == ChannelType.EEG)
        .map(Channel::label)
        .collect(Collectors.joining(" "));
  }

  static List<Long> samplesOf(Recording recording) {
    return recording.markers().stream().map(Marker::sample).toList();
  }

  static void assertRefused(Path file, String... words) {
    assertRefused(file, ReadOptions.DEFAULTS, words);
  }

  static void assertRefused(Path file, ReadOptions options, String... words) {
    assertThatThrownBy(() -> Recordings.open(file, options).close())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(file.toString())
        .hasMessageContainingAll(words);
  }

  static Path truncate(Path file, long bytes) throws IOException {
    return Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) bytes));
  }
}

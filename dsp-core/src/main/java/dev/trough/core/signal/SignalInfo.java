package dev.trough.core.signal;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The channels and sample rate of a recording or an amplifier. */
public record SignalInfo(List<Channel> channels, double rateHz) {

  public SignalInfo {
    channels = List.copyOf(channels);
  }

  public int channelCount() {
    return channels.size();
  }

  public List<String> labels() {
    return channels.stream().map(Channel::label).toList();
  }

  /** Finds a label as written, or else whatever its case, padding or {@code EEG} prefix. */
  public OptionalInt find(String label) {
    int exact = labels().indexOf(label);
    if (exact >= 0) {
      return OptionalInt.of(exact);
    }
    String key = Labels.key(label);
    return IntStream.range(0, channels.size())
        .filter(index -> Labels.key(channels.get(index).label()).equals(key))
        .findFirst();
  }

  /** As {@link #find}, but a missing label is a {@link BadInputException}. */
  public int indexOf(String label) {
    return find(label)
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no channel '" + label + "'; choose from " + Labels.some(labels())));
  }
}

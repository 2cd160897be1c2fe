package dev.trough.bridge.device;

import dev.trough.core.internal.signal.ChannelTypes;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.List;

/** Names for channels: the device's own, {@code Ch1} and so on, or the user's. */
public final class ChannelLabels {
  /** The URI setting that lists names in order. An empty item leaves its channel as it is. */
  public static final String SETTING = "labels";

  private ChannelLabels() {}

  public static String numbered(int index) {
    return "Ch" + (index + 1);
  }

  /** A channel in µV, typed by the label that the device sent, which may be blank. */
  public static Channel channel(int index, String label) {
    String name = label.isBlank() ? numbered(index) : label.strip();
    return Channel.eeg(name).withType(ChannelTypes.ofLabel(name));
  }

  public static SignalInfo apply(DeviceUri uri, SignalInfo info) {
    List<String> labels = uri.list(SETTING);
    List<Channel> channels = new ArrayList<>(info.channels());
    if (labels.size() > channels.size()) {
      throw uri.problem(
          "there are %s labels for %s channels; give one each at most"
              .formatted(labels.size(), channels.size()));
    }
    for (int index = 0; index < labels.size(); index++) {
      String label = labels.get(index);
      if (label.isEmpty()) {
        continue;
      }
      if (labels.indexOf(label) != index) {
        throw uri.problem("the label '" + label + "' is given twice; make each one unique");
      }
      Channel renamed = channels.get(index).withLabel(label);
      boolean isVoltage = renamed.unit().equals(Channel.MICROVOLTS);
      channels.set(index, isVoltage ? renamed.withType(ChannelTypes.ofLabel(label)) : renamed);
    }
    return new SignalInfo(channels, info.rateHz());
  }
}

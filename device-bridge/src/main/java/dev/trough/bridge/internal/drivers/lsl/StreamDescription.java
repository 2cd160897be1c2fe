package dev.trough.bridge.internal.drivers.lsl;

import dev.trough.bridge.device.ChannelLabels;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.core.internal.label.Units;
import dev.trough.core.internal.signal.ChannelTypes;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A signal stream's channels, from the metadata that XDF has made customary.
 *
 * @param gains what makes µV of each channel that is a voltage, and 1 for the others
 */
record StreamDescription(SignalInfo info, List<Double> gains) {
  private static final int MAX_CHANNELS = 4096;

  static StreamDescription read(long stream, DeviceUri uri) {
    double rateHz = Lsl.getNominalSrate(stream);
    int count = Lsl.getChannelCount(stream);
    if (Lsl.getChannelFormat(stream) == Lsl.STRING || !(rateHz > 0)) {
      throw uri.problem(
          "this stream has events, not a signal at a regular rate; use it with --sync");
    }
    if (count < 1 || count > MAX_CHANNELS) {
      throw uri.problem(
          "this stream has " + count + " channels; choose one of 1 to " + MAX_CHANNELS);
    }
    List<Channel> channels = new ArrayList<>();
    List<Double> gains = new ArrayList<>();
    long element = Lsl.child(Lsl.child(Lsl.getDesc(stream), "channels"), "channel");
    for (int index = 0; index < count; index++, element = Lsl.nextSibling(element)) {
      Channel channel = ChannelLabels.channel(index, Lsl.childValueN(element, "label"));
      ChannelType stated =
          ChannelTypes.ofName(Lsl.childValueN(element, "type")).orElse(ChannelType.EEG);
      channel = stated == ChannelType.EEG ? channel : channel.withType(stated);
      String unit = Lsl.childValueN(element, "unit");
      OptionalDouble gain = gain(unit);
      if (gain.isPresent() && uri.text("unit").isPresent()) {
        gain = Units.microvoltsPer(uri.text("unit").orElseThrow());
      }
      channels.add(gain.isPresent() ? channel : withUnit(channel, unit));
      gains.add(channel.type() == ChannelType.TRIGGER ? 1 : gain.orElse(1));
    }
    return new StreamDescription(new SignalInfo(channels, rateHz), gains);
  }

  /** No unit means µV, and MNE writes a power of ten of volts. */
  private static OptionalDouble gain(String unit) {
    if (unit.matches("0|-[369]")) {
      return OptionalDouble.of(Math.pow(10, 6 + Integer.parseInt(unit)));
    }
    return Units.isMissing(unit) ? OptionalDouble.of(1) : Units.microvoltsPer(unit);
  }

  private static Channel withUnit(Channel channel, String unit) {
    return Channel.of(channel.label(), channel.type(), unit);
  }
}

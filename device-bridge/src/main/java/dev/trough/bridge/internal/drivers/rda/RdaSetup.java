package dev.trough.bridge.internal.drivers.rda;

import dev.trough.bridge.device.ChannelLabels;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** What a start message says about the acquisition. */
final class RdaSetup {
  static final int MAX_CHANNELS = 4096;
  static final int MAX_RATE_HZ = 200_000;

  private static final Charset NAMES = Charset.forName("windows-1252");
  private static final double MICROS_PER_SECOND = 1e6;
  private static final Set<String> MICROVOLT_SPELLINGS = Set.of("", "µV", "μV", "uV");

  private final byte[] body;
  private final double rateHz;
  private final double[] resolutions;
  private final List<String> names;

  /** Throws {@link BadInputException} if the message is not a valid one. */
  RdaSetup(ByteBuffer start) {
    body = new byte[start.limit()];
    start.get(0, body);
    int channels = start.remaining() < Integer.BYTES ? 0 : start.getInt();
    if (channels < 1 || channels > MAX_CHANNELS) {
      throw malformed(Integer.toUnsignedString(channels) + " channels, not 1 to " + MAX_CHANNELS);
    }
    if (start.remaining() < (1 + channels) * Double.BYTES) {
      throw malformed("too few bytes for its " + channels + " channels");
    }
    rateHz = MICROS_PER_SECOND / start.getDouble();
    if (!(rateHz >= 1 && rateHz <= MAX_RATE_HZ)) {
      throw malformed("a rate of " + rateHz + " Hz, not 1 to " + MAX_RATE_HZ);
    }
    resolutions = new double[channels];
    for (int channel = 0; channel < channels; channel++) {
      resolutions[channel] = start.getDouble();
      if (!Double.isFinite(resolutions[channel])) {
        throw malformed("no resolution for channel " + (channel + 1));
      }
    }
    names = strings(start, NAMES, channels);
  }

  /** The units in an info message; none if it is cut short. */
  static List<String> units(ByteBuffer info) {
    int channels = info.remaining() < Double.BYTES + Integer.BYTES ? 0 : info.getInt(Double.BYTES);
    long textOffset = Double.BYTES + Integer.BYTES + (1L + channels) * Double.BYTES;
    if (channels < 1 || channels > MAX_CHANNELS || textOffset > info.limit()) {
      return List.of();
    }
    return strings(info.position((int) textOffset), StandardCharsets.UTF_16LE, 2 * channels)
        .subList(channels, 2 * channels);
  }

  /** The message as it came, less its header. */
  byte[] body() {
    return body;
  }

  double rateHz() {
    return rateHz;
  }

  double[] resolutions() {
    return resolutions.clone();
  }

  /**
   * The channels.
   *
   * @param sixteenBit whether samples are int16, which tells where the rails are
   * @param units from the info message, if the server sent one
   */
  SignalInfo info(boolean sixteenBit, List<String> units) {
    List<Channel> channels = new ArrayList<>();
    for (int index = 0; index < resolutions.length; index++) {
      Channel channel = ChannelLabels.channel(index, names.get(index));
      if (units.size() == names.size() && !MICROVOLT_SPELLINGS.contains(units.get(index))) {
        channel = Channel.of(channel.label(), ChannelType.OTHER, units.get(index));
      }
      float rail = (float) (Short.MAX_VALUE * Math.abs(resolutions[index]));
      channels.add(sixteenBit && rail > 0 ? channel.withRails(-rail, rail) : channel);
    }
    return new SignalInfo(channels, rateHz);
  }

  /** Exactly {@code count} NUL-ended strings; those that are missing are empty. */
  private static List<String> strings(ByteBuffer text, Charset charset, int count) {
    String[] found = charset.decode(text).toString().split("\0", count + 1);
    return IntStream.range(0, count)
        .mapToObj(index -> index < found.length ? found[index].strip() : "")
        .toList();
  }

  private static BadInputException malformed(String what) {
    return new BadInputException(
        "the start message has " + what + "; check the server's workspace");
  }
}

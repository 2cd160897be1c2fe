package dev.trough.bridge.internal.drivers.fieldtrip;

import dev.trough.bridge.device.ChannelLabels;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.internal.drivers.net.Endpoint;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** What a buffer says of its signal, and how much it had taken in by then. */
final class BufferHeader {
  private static final int MAX_CHANNELS = 4096;
  private static final int FIXED_BYTES = 24;
  private static final int SAMPLES_OFFSET = 4;
  private static final int EVENTS_OFFSET = 8;
  private static final int RATE_OFFSET = 12;
  private static final int TYPE_OFFSET = 16;
  private static final int CHUNK_PREFIX_BYTES = 8;
  private static final int NAMES_CHUNK = 1;
  private static final int RESOLUTIONS_CHUNK = 3;

  private final long samples;
  private final long events;
  private final double rateHz;
  private final String[] names;
  private final double[] resolutions;
  private boolean hasResolutions;

  BufferHeader(ByteBuffer payload, int bytes, DeviceUri uri) {
    if (bytes < FIXED_BYTES) {
      throw malformed(uri, "too few bytes");
    }
    long channels = BufferValues.unsigned(payload, 0);
    if (channels < 1 || channels > MAX_CHANNELS) {
      throw malformed(uri, channels + " channels, not 1 to " + MAX_CHANNELS);
    }
    samples = BufferValues.unsigned(payload, SAMPLES_OFFSET);
    events = BufferValues.unsigned(payload, EVENTS_OFFSET);
    rateHz = payload.getFloat(RATE_OFFSET);
    if (!(rateHz >= 1 && rateHz <= Endpoint.MAX_RATE_HZ)) {
      throw malformed(uri, "a rate of " + rateHz + " Hz, not 1 to " + Endpoint.MAX_RATE_HZ);
    }
    if (!BufferValues.isNumeric(payload.getInt(TYPE_OFFSET))) {
      throw malformed(uri, "a data type that is no number");
    }
    names = new String[(int) channels];
    resolutions = new double[names.length];
    Arrays.fill(names, "");
    Arrays.fill(resolutions, 1);
    for (int at = FIXED_BYTES; bytes - at >= CHUNK_PREFIX_BYTES; ) {
      long size = BufferValues.unsigned(payload, at + Integer.BYTES);
      if (size > bytes - at - CHUNK_PREFIX_BYTES) {
        throw malformed(uri, "a chunk that is longer than itself");
      }
      ByteBuffer chunk = payload.slice(at + CHUNK_PREFIX_BYTES, (int) size).order(payload.order());
      if (payload.getInt(at) == NAMES_CHUNK) {
        readNames(chunk);
      } else if (payload.getInt(at) == RESOLUTIONS_CHUNK) {
        readResolutions(chunk, uri);
      }
      at += CHUNK_PREFIX_BYTES + (int) size;
    }
  }

  private void readNames(ByteBuffer chunk) {
    String[] found = StandardCharsets.UTF_8.decode(chunk).toString().split("\0", names.length + 1);
    System.arraycopy(found, 0, names, 0, Math.min(found.length, names.length));
  }

  private void readResolutions(ByteBuffer chunk, DeviceUri uri) {
    for (int channel = 0; channel < resolutions.length; channel++) {
      resolutions[channel] = chunk.remaining() < Double.BYTES ? Double.NaN : chunk.getDouble();
      if (!Double.isFinite(resolutions[channel])) {
        throw malformed(uri, "no resolution for channel " + (channel + 1));
      }
    }
    hasResolutions = true;
  }

  private static BadInputException malformed(DeviceUri uri, String what) {
    return uri.problem("the header has " + what + "; check the program that fills the buffer");
  }

  long samples() {
    return samples;
  }

  long events() {
    return events;
  }

  double rateHz() {
    return rateHz;
  }

  boolean hasResolutions() {
    return hasResolutions;
  }

  SignalInfo info() {
    return new SignalInfo(
        IntStream.range(0, names.length)
            .mapToObj(index -> ChannelLabels.channel(index, names[index]))
            .toList(),
        rateHz);
  }

  /** The µV in one value of each channel. The stated scale leaves channels of codes alone. */
  double[] scales(SignalInfo named, OptionalDouble stated) {
    return IntStream.range(0, resolutions.length)
        .mapToDouble(
            index ->
                named.channels().get(index).type() == ChannelType.TRIGGER
                    ? resolutions[index]
                    : resolutions[index] * stated.orElse(1))
        .toArray();
  }
}

package dev.trough.formats.internal.xdf;

import dev.trough.formats.internal.ByteStream;
import dev.trough.formats.internal.Limits;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.text.Numbers;
import dev.trough.formats.internal.text.Xml;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One stream of an XDF file: its description, and the reading of its samples in order. */
final class XdfStream {
  private final long id;
  private final Xml info;
  private final double nominalRateHz;
  private final List<ClockCorrection.Offset> offsets = new ArrayList<>();
  private ClockCorrection correction = new ClockCorrection(List.of());
  private boolean hasSamples;
  private double lastSeconds;

  XdfStream(long id, Xml info) {
    this.id = id;
    this.info = info;
    double stated = info.number("nominal_srate");
    nominalRateHz = stated > 0 ? stated : 0;
  }

  long id() {
    return id;
  }

  String name() {
    return info.text("name");
  }

  /** 0 for a stream of irregular events. */
  double nominalRateHz() {
    return nominalRateHz;
  }

  int channels() {
    return Limits.channels(Numbers.requireWhole(info.text("channel_count"), "a channel_count"));
  }

  Xml info() {
    return info;
  }

  boolean hasSamples() {
    return hasSamples;
  }

  boolean isText() {
    return info.text("channel_format").equals("string");
  }

  boolean isEeg() {
    return contentType().matches("i?eeg|exg|ecog|seeg|lfp");
  }

  boolean isMarkers() {
    return isText() || (nominalRateHz == 0 && contentType().matches(".*(marker|event|trigger).*"));
  }

  SampleType sampleType() {
    String format = info.text("channel_format");
    return switch (format) {
      case "int8" -> SampleType.INT8;
      case "int16" -> SampleType.INT16;
      case "int32" -> SampleType.INT32;
      case "int64" -> SampleType.INT64;
      case "float32" -> SampleType.FLOAT32;
      case "double64" -> SampleType.FLOAT64;
      default ->
          throw Limits.damaged("the channel_format " + Numbers.quote(format) + " is unknown");
    };
  }

  void noteSamples(long count) {
    hasSamples |= count > 0;
  }

  void noteOffset(double seconds, double ahead) {
    if (Double.isFinite(seconds + ahead)) {
      offsets.add(new ClockCorrection.Offset(seconds, ahead));
    }
  }

  /** To be called once all offsets are noted, and before any time is read. */
  void fitClock() {
    correction = new ClockCorrection(offsets);
  }

  /** Reads the time that opens a sample, or deduces it where it is left out, and corrects it. */
  double nextSeconds(ByteStream in) throws IOException {
    long stampBytes = in.nextWhole(SampleType.UINT8);
    if (stampBytes == Double.BYTES) {
      lastSeconds = in.next(SampleType.FLOAT64);
    } else if (stampBytes == 0) {
      lastSeconds += nominalRateHz > 0 ? 1 / nominalRateHz : 0;
    } else {
      throw Limits.damaged("it has no valid time stamp at byte " + in.position());
    }
    return correction.correct(lastSeconds);
  }

  private String contentType() {
    return info.text("type").toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return id + " " + Numbers.quote(name());
  }
}

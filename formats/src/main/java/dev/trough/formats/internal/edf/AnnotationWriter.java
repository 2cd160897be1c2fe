package dev.trough.formats.internal.edf;

import dev.trough.core.signal.Marker;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.regex.Pattern;

/**
 * Fills the annotation signal of each record. A marker may stand in any record, so they are spread
 * evenly, and a burst of them does not widen every record of the file.
 */
final class AnnotationWriter {
  /** The characters that delimit annotations, and so cannot be in one. */
  static final Pattern RESERVED = Pattern.compile("[\\x00\\x14\\x15]");

  private static final int ONSET_DECIMALS = 7;

  /** A sign, eight digits, a point, the decimals and three delimiters, with room to spare. */
  private static final int TIME_STAMP_BYTES = 28;

  private final RecordShape shape;
  private final BigDecimal firstSeconds;
  private final Queue<byte[]> waiting = new ArrayDeque<>();
  private final int bytesPerRecord;

  AnnotationWriter(List<Marker> markers, RecordShape shape, long records, BigDecimal firstSeconds) {
    this.shape = shape;
    this.firstSeconds = firstSeconds;
    markers.forEach(marker -> waiting.add(encode(marker)));
    long total = waiting.stream().mapToLong(list -> list.length).sum();
    int longest = waiting.stream().mapToInt(list -> list.length).max().orElse(0);
    bytesPerRecord = (int) (TIME_STAMP_BYTES + longest + Math.ceilDiv(total, records));
  }

  /** The least room that each record must have. */
  int bytesPerRecord() {
    return bytesPerRecord;
  }

  /** Fills what remains of {@code target}. */
  void write(long record, ByteBuffer target) {
    BigDecimal start = shape.seconds().multiply(BigDecimal.valueOf(record));
    target.put(list(onset(start), ""));
    while (!waiting.isEmpty() && waiting.element().length <= target.remaining()) {
      target.put(waiting.remove());
    }
    while (target.hasRemaining()) {
      target.put((byte) 0);
    }
  }

  private byte[] encode(Marker marker) {
    String times = onset(seconds(marker.sample()));
    if (marker.lengthSamples() > 1) {
      times += Annotations.BEFORE_DURATION + seconds(marker.lengthSamples()).toPlainString();
    }
    // An empty annotation is the time stamp of a record.
    return list(
        times, marker.text().isEmpty() ? " " : RESERVED.matcher(marker.text()).replaceAll(" "));
  }

  private BigDecimal seconds(long samples) {
    return shape
        .seconds()
        .multiply(BigDecimal.valueOf(samples))
        .divide(BigDecimal.valueOf(shape.frames()), ONSET_DECIMALS, RoundingMode.HALF_UP)
        .stripTrailingZeros();
  }

  private String onset(BigDecimal elapsed) {
    BigDecimal seconds = firstSeconds.add(elapsed).stripTrailingZeros();
    return (seconds.signum() < 0 ? "" : "+") + seconds.toPlainString();
  }

  private static byte[] list(String times, String text) {
    String list = times + Annotations.AFTER_TEXT + text + Annotations.AFTER_TEXT + '\0';
    return list.getBytes(StandardCharsets.UTF_8);
  }
}

package dev.trough.bridge.internal.drivers.rda;

import dev.trough.bridge.device.SampleSink;
import dev.trough.core.signal.Marker;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Made-up RDA traffic that takes a framer and a decoder down every path. */
final class RdaRehearsal {
  private static final int BLOCKS = 48;
  private static final int MOST_POINTS = 8;
  private static final int SPARE_BYTES = 1024;
  private static final int FAULT_EVERY = 16;
  private static final int MARKER_EVERY = 4;
  private static final List<byte[]> MARKER_TEXTS =
      Stream.of("Stimulus\0S  1\0", "SyncStatus\0Sync Off\0", "Comment:text\0")
          .map(text -> text.getBytes(StandardCharsets.UTF_8))
          .toList();

  private final RdaSetup setup;
  private final int channels;
  private final RdaDecoder decoder;
  private final RdaFramer framer;
  private final ByteBuffer out;
  private final SplittableRandom random = new SplittableRandom(1);
  private int block;

  RdaRehearsal(RdaSetup setup) {
    this.setup = setup;
    channels = setup.resolutions().length;
    decoder = new RdaDecoder(setup);
    int capacity = MOST_POINTS * channels * Float.BYTES + setup.body().length + SPARE_BYTES;
    framer = new RdaFramer(capacity);
    out = ByteBuffer.allocate(capacity).order(RdaMessage.ORDER);
  }

  void play(SampleSink sink) {
    for (int index = 0; index < BLOCKS; index++) {
      out.clear();
      if (index % FAULT_EVERY == 0) {
        block++;
        putFault(index / FAULT_EVERY);
      }
      putData(index % 2 == 0, index % MARKER_EVERY == 0);
      int cut = random.nextInt(out.position());
      feed(0, cut, sink);
      feed(cut, out.position() - cut, sink);
    }
  }

  private void feed(int offset, int count, SampleSink sink) {
    framer.space().put(out.array(), offset, count);
    decoder.decode(framer, System.nanoTime(), sink);
  }

  private void putFault(int kind) {
    putHeader(RdaMessage.HEADER_BYTES, RdaMessage.KEEP_ALIVE);
    switch (kind) {
      case 0 -> putHeader(RdaMessage.HEADER_BYTES, RdaMessage.DATA_32);
      case 1 -> putHeader(Integer.MAX_VALUE, RdaMessage.DATA_32);
      default -> {
        putHeader(RdaMessage.HEADER_BYTES, RdaMessage.STOP);
        putHeader(RdaMessage.HEADER_BYTES + setup.body().length, RdaMessage.START);
        out.put(setup.body());
      }
    }
  }

  private void putData(boolean sixteenBit, boolean withMarker) {
    int start = out.position();
    int points = 1 + random.nextInt(MOST_POINTS);
    putHeader(0, sixteenBit ? RdaMessage.DATA_16 : RdaMessage.DATA_32);
    out.putInt(block++).putInt(points).putInt(withMarker ? 2 : 0);
    for (int value = 0; value < points * channels; value++) {
      short count = (short) random.nextInt(-100, 100);
      if (sixteenBit) {
        out.putShort(count);
      } else {
        out.putFloat(count);
      }
    }
    if (withMarker) {
      putMarker(points);
      putMarker(points);
    }
    out.putInt(start + RdaMessage.SIZE_OFFSET, out.position() - start);
  }

  private void putMarker(int points) {
    byte[] text = MARKER_TEXTS.get(random.nextInt(MARKER_TEXTS.size()));
    out.putInt(RdaMessage.MARKER_TEXT_OFFSET + text.length).putInt(random.nextInt(points));
    out.putInt(1).putInt(Marker.ALL_CHANNELS).put(text);
  }

  private void putHeader(int size, int type) {
    out.putLong(RdaMessage.GUID_LOW).putLong(RdaMessage.GUID_HIGH).putInt(size).putInt(type);
  }
}

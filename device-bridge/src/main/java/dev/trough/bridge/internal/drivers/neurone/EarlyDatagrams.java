package dev.trough.bridge.internal.drivers.neurone;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** What came before the first poll, while the setup was found and the run was being built. */
final class EarlyDatagrams {
  private static final long MOST_BYTES = 64 << 20;

  /** No system's buffer overflows with less, counting what it adds to each datagram. */
  private static final long SMALLEST_BUFFER_BYTES = 128 << 10;

  private static final int OVERHEAD_BYTES = 1024;

  /** A shorter leap is a datagram that was lost or overtaken on its way. */
  private static final int OVERFLOW_DATAGRAMS = 4;

  private final Deque<ByteBuffer> kept = new ArrayDeque<>();
  private long bytes;
  private long nextIndex;

  void add(ByteBuffer datagram) {
    kept.add(ByteBuffer.allocate(datagram.limit()).put(0, datagram, 0, datagram.limit()));
    bytes += datagram.limit() + OVERHEAD_BYTES;
    if (NeurOneFrames.isSamples(datagram)) {
      nextIndex = NeurOneFrames.firstIndex(datagram) + NeurOneFrames.sampleCount(datagram);
    }
  }

  /** If the system's buffer overflowed before it, the stream begins with it and has no gap. */
  void addQueued(ByteBuffer datagram) {
    if (bytes >= SMALLEST_BUFFER_BYTES
        && NeurOneFrames.isSamples(datagram)
        && NeurOneFrames.firstIndex(datagram) - nextIndex
            >= (long) OVERFLOW_DATAGRAMS * NeurOneFrames.sampleCount(datagram)) {
      clear();
    }
    add(datagram);
  }

  boolean hasRoom() {
    return bytes < MOST_BYTES;
  }

  boolean isEmpty() {
    return kept.isEmpty();
  }

  List<ByteBuffer> samplesFrames() {
    return kept.stream().filter(NeurOneFrames::isSamples).toList();
  }

  ByteBuffer take() {
    return kept.remove();
  }

  void clear() {
    kept.clear();
    bytes = 0;
  }
}

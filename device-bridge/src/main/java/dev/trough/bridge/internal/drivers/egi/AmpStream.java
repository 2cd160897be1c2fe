package dev.trough.bridge.internal.drivers.egi;

import dev.trough.bridge.device.Link;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A cursor over the frames of AmpServer's data port, in either format. */
final class AmpStream {
  static final int EEG_CHANNELS = 256;
  static final int MAX_BLOCK_MEBIBYTES = 64;

  private static final int BUFFER_BYTES = 4 << 20;
  private static final int BLOCK_HEADER_BYTES = 16;

  private static final int FRAME_1_BYTES = 1152;
  private static final int INPUTS_1_OFFSET = 24;
  private static final int NET_1_OFFSET = 26;
  private static final int NET_1_SHIFT = 3;
  private static final int NET_1_MASK = 0xF;
  private static final int EEG_1_OFFSET = 32;

  private static final int FRAME_2_BYTES = 1264;
  private static final int COUNTER_OFFSET = 25;
  private static final int MICROS_OFFSET = 33;
  private static final int NET_2_OFFSET = 41;
  private static final int EEG_2_OFFSET = 80;

  /** Block headers and format 1's samples are big-endian, and all else little-endian. */
  private final ByteBuffer big = ByteBuffer.allocateDirect(BUFFER_BYTES);

  private final ByteBuffer little = big.duplicate().order(ByteOrder.LITTLE_ENDIAN);
  private boolean hasCounter;
  private int frameBytes = FRAME_2_BYTES;
  private int frame;
  private int unread;
  private int leftInBlock;
  private long framesSeen;
  private boolean broken;

  void reset(boolean isFormat2) {
    hasCounter = isFormat2;
    frameBytes = isFormat2 ? FRAME_2_BYTES : FRAME_1_BYTES;
    big.clear();
    rewind();
  }

  /** Goes back to the first byte of the connection, if only {@link #fill} has read from it. */
  void rewind() {
    unread = 0;
    leftInBlock = 0;
    framesSeen = 0;
    broken = false;
  }

  boolean hasRoom() {
    return big.hasRemaining();
  }

  /** Reads more, and keeps all that came before. */
  int fill(Link link) {
    return link.read(big);
  }

  /** Drops what the cursor has passed, and reads more. */
  int refill(Link link) {
    big.flip().position(unread).compact();
    unread = 0;
    return link.read(big);
  }

  /** Whether a whole frame lies ahead of the cursor. */
  boolean hasFrame() {
    while (leftInBlock == 0 && !broken && big.position() - unread >= BLOCK_HEADER_BYTES) {
      long bytes = big.getLong(unread + Long.BYTES);
      broken = bytes < 0 || bytes > MAX_BLOCK_MEBIBYTES << 20 || bytes % frameBytes != 0;
      leftInBlock = broken ? 0 : (int) (bytes / frameBytes);
      unread += BLOCK_HEADER_BYTES;
    }
    return leftInBlock > 0 && big.position() - unread >= frameBytes;
  }

  /** Moves to the next frame, if all of it is in. */
  boolean next() {
    if (!hasFrame()) {
      return false;
    }
    frame = unread;
    unread += frameBytes;
    leftInBlock--;
    framesSeen++;
    return true;
  }

  /** Whether a block's header made no sense. Nothing marks the next one, so that is final. */
  boolean isBroken() {
    return broken;
  }

  boolean hasCounter() {
    return hasCounter;
  }

  /** Format 1 has none, so its frames are counted here. */
  long counter() {
    return hasCounter ? little.getLong(frame + COUNTER_OFFSET) : framesSeen;
  }

  long micros() {
    return hasCounter ? little.getLong(frame + MICROS_OFFSET) : 0;
  }

  int inputs() {
    return little.getChar(frame + (hasCounter ? 0 : INPUTS_1_OFFSET));
  }

  /** The net's code, or -1. */
  int net() {
    if (hasCounter) {
      return Byte.toUnsignedInt(big.get(frame + NET_2_OFFSET));
    }
    // Format 1 has it in bits 3 to 6. A byte that could be the bare code is left undecided.
    int bits = Byte.toUnsignedInt(big.get(frame + NET_1_OFFSET));
    return bits > 0 && bits <= NET_1_MASK ? -1 : (bits >> NET_1_SHIFT) & NET_1_MASK;
  }

  void convert(float[] microvolts, double scale) {
    if (hasCounter) {
      for (int channel = 0; channel < microvolts.length; channel++) {
        int counts = little.getInt(frame + EEG_2_OFFSET + channel * Integer.BYTES);
        microvolts[channel] = (float) (counts * scale);
      }
    } else {
      for (int channel = 0; channel < microvolts.length; channel++) {
        float counts = big.getFloat(frame + EEG_1_OFFSET + channel * Float.BYTES);
        microvolts[channel] = (float) (counts * scale);
      }
    }
  }
}

package dev.trough.bridge.internal.drivers.cyton;

import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.internal.drivers.packet.PacketDecoder;
import dev.trough.bridge.internal.drivers.packet.PacketFormat;

/**
 * Cyton packets to frames. With a Daisy a frame takes two packets: an even one with channels 9-16,
 * then the odd one that directly follows it, with channels 1-8. Half a frame counts as lost.
 *
 * <p>The board has the reference on its positive inputs (SRB2), so each count is negated to give
 * electrode minus reference.
 */
final class CytonDecoder implements PacketDecoder {
  private final double[] microvoltsPerCount;
  private final float[] frame;
  private final CytonMarkers markers;
  private final int packetsPerFrame;
  private long packetIndex = -1;
  private long nextFrameIndex = -1;
  private boolean hasDaisyHalf;
  private boolean justStarted = true;

  CytonDecoder(double[] microvoltsPerCount, BoardMode mode) {
    this.microvoltsPerCount = microvoltsPerCount.clone();
    frame = new float[microvoltsPerCount.length];
    markers = new CytonMarkers(mode);
    packetsPerFrame = frame.length / Cyton.BOARD_CHANNELS;
  }

  @Override
  public int decode(byte[] bytes, int packet, long lostBefore, SampleSink sink) {
    int counter = PacketFormat.counter(bytes, packet);
    boolean isFirstAfterStart = justStarted && counter == 0;
    justStarted = false;
    packetIndex += lostBefore + 1;
    markers.read(bytes, packet);
    if (packetsPerFrame > 1) {
      packetIndex += (packetIndex ^ counter) & 1; // A start or restart can change the parity.
      if (counter % 2 == 0) {
        convert(bytes, packet, Cyton.BOARD_CHANNELS);
        hasDaisyHalf = !isFirstAfterStart; // That one is averaged with a sample that never was.
        return 0;
      }
      boolean complete = hasDaisyHalf && lostBefore == 0;
      hasDaisyHalf = false;
      if (!complete) {
        return 0;
      }
    }
    convert(bytes, packet, 0);
    long frameIndex = packetIndex / packetsPerFrame;
    if (nextFrameIndex >= 0 && frameIndex > nextFrameIndex) {
      sink.onGap(frameIndex - nextFrameIndex);
    }
    nextFrameIndex = frameIndex + 1;
    markers.drainTo(sink);
    sink.onFrame(frame);
    return 1;
  }

  @Override
  public void onRestart() {
    justStarted = true;
  }

  private void convert(byte[] bytes, int packet, int firstChannel) {
    for (int input = 0; input < Cyton.BOARD_CHANNELS; input++) {
      int channel = firstChannel + input;
      frame[channel] =
          (float) (-PacketFormat.count(bytes, packet, input) * microvoltsPerCount[channel]);
    }
  }
}

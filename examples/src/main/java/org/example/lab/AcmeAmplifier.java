package org.example.lab;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.Link;
import dev.trough.bridge.device.SampleSink;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * A driver. The device is a TCP server that sends 500 frames a second, each of five big-endian
 * int32: the frame's number, then Fz, Cz, Pz and Oz in nV.
 */
final class AcmeAmplifier implements Amplifier {
  private static final List<String> LABELS = List.of("Fz", "Cz", "Pz", "Oz");
  private static final int FRAME_BYTES = Integer.BYTES * (1 + LABELS.size());

  private final DeviceUri uri;
  private final Host host;
  private final ByteBuffer input = ByteBuffer.allocateDirect(1 << 16);
  private final float[] microvolts = new float[LABELS.size()];
  private Link link;
  private boolean isCounting;
  private int nextNumber;

  AcmeAmplifier(DeviceUri uri, Host host) {
    this.uri = uri;
    this.host = host;
  }

  @Override
  public SignalInfo open() {
    try {
      URI server = URI.create(uri.name());
      if (server.getHost() == null || server.getPort() < 0) {
        throw uri.problem("write acme://HOST:PORT");
      }
      // A link from the host also works in a test's virtual time.
      link = host.tcp(server.getHost(), server.getPort());
    } catch (IOException | IllegalArgumentException failure) {
      throw uri.problem("nothing answers; check the address, and switch the amplifier on");
    }
    input.clear();
    isCounting = false;
    return new SignalInfo(LABELS.stream().map(Channel::eeg).toList(), 500);
  }

  @Override
  public void start() {} // It streams unasked.

  @Override
  public int poll(SampleSink sink) {
    if (link.read(input) < 0) {
      return LINK_LOST;
    }
    int frames = 0;
    for (input.flip(); input.remaining() >= FRAME_BYTES; frames++) {
      int number = input.getInt();
      if (isCounting && number - nextNumber > 0) {
        sink.onGap(number - nextNumber);
      }
      isCounting = true;
      nextNumber = number + 1;
      for (int channel = 0; channel < microvolts.length; channel++) {
        microvolts[channel] = input.getInt() / 1000f;
      }
      sink.onFrame(microvolts);
    }
    input.compact();
    return frames;
  }

  @Override
  public void close() {
    if (link != null) {
      link.close();
      link = null;
    }
  }
}

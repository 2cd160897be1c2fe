package dev.trough.sim.amplifier;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import dev.trough.sim.wire.RealWorld;
import dev.trough.sim.wire.Wire;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class RdaFirmwareTest {
  private static final String GUID = "8e45584396c9864caf4a98bbf6c91450";

  /** The bytes are those that the vendor's decoder was seen to read. */
  @Test
  void sendsTheReferenceMessagesByteForByte() throws IOException {
    SignalInfo info = new SignalInfo(List.of(Channel.eeg("C3"), Channel.eeg("C4")), 5000);
    RdaFirmware firmware = new RdaFirmware(RealWorld.INSTANCE, info, false, 2, 0);
    SampleBlock block = new SampleBlock(2, 2);
    for (float[] frame : new float[][] {{0.5f, -1}, {1.5f, -2}}) {
      System.arraycopy(frame, 0, block.frame(block.samples()), 0, 2);
      block.commitFrame();
    }
    block.addMarker(1, "Response", "R128");
    ByteBuffer packet = ByteBuffer.allocateDirect(firmware.packetBytes());
    for (int number = 1; number <= 7; number++) {
      firmware.encode(block, packet.clear());
    }

    try (Wire wire = firmware.wire();
        Socket client =
            new Socket(InetAddress.getLoopbackAddress(), URI.create(firmware.uri()).getPort())) {
      while (!wire.hasHost()) {
        wire.receive(new byte[0], 1);
      }
      wire.send(packet.flip());

      assertThat(HexFormat.of().formatHex(client.getInputStream().readNBytes(58 + 82)))
          .isEqualTo(
              GUID
                  + "3a00000001000000020000000000000000006940000000000000e03f000000000000e03f433300433400"
                  + GUID
                  + "52000000040000000700000002000000010000000000803f000000c000004040000080c0"
                  + "1e0000000100000001000000ffffffff526573706f6e7365005231323800");
    }
  }
}

package dev.trough.bridge.internal.drivers.rda;

import static dev.trough.bridge.internal.drivers.rda.Messages.message;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Received;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.bridge.plugin.Catalogue;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The driver against servers that send fixed bytes and hang up. */
class RdaTest {
  private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());

  RdaTest() throws IOException {}

  @AfterEach
  void stopServer() throws IOException {
    server.close();
  }

  @Test
  void readsPyCordersOpeningAndAllThatCameBeforeTheHangUp() {
    byte[] info =
        message(
            9,
            new byte[8],
            Messages.ints(2),
            new byte[24],
            "C3\0C4\0µV\0°C\0".getBytes(StandardCharsets.UTF_16LE));
    Received received = new Received();

    try (Amplifier rda =
        serve(
            message(100_000, new byte[18]),
            info,
            message(5, Messages.ints(1)),
            Messages.START,
            message(10_000),
            Messages.DATA)) {
      SignalInfo signal = rda.open();
      rda.start();
      assertThat(IntStream.generate(() -> rda.poll(received)).limit(600))
          .contains(Amplifier.LINK_LOST);

      assertThat(signal.rateHz()).isEqualTo(5000);
      assertThat(signal.channels())
          .containsExactly(Channel.eeg("C3"), Channel.of("C4", ChannelType.OTHER, "°C"));
      assertThat(received.frames).hasSize(2);
    }
  }

  @Test
  void refusesAHugeMessageAtOnce() {
    assertThatThrownBy(serve(Messages.hex(Messages.GUID), Messages.ints(-16, 1))::open)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("4294967280 bytes", "16 MiB");
  }

  @Test
  void tellsAnIdleServerFromOneThatIsNotRda() {
    assertThatThrownBy(serve(message(10_000))::open).hasMessageContaining("not acquiring");
    assertThatThrownBy(
            serve("HTTP/1.1 400 Bad Request\r\n\r\n".getBytes(StandardCharsets.US_ASCII))::open)
        .hasMessageContaining("no RDA message");
  }

  private Amplifier serve(byte[]... messages) {
    Thread.ofPlatform()
        .start(
            () -> {
              try (Socket client = server.accept()) {
                client.getOutputStream().write(Messages.join(messages));
              } catch (IOException failure) {
                throw new UncheckedIOException(failure);
              }
            });
    return Catalogue.standard()
        .amplifier(
            DeviceUri.parse("rda://127.0.0.1:" + server.getLocalPort() + "?wait=60"),
            SystemHost.WAITING);
  }
}

package dev.trough.bridge.internal.drivers.cyton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.bridge.device.Received;
import dev.trough.bridge.internal.drivers.packet.PacketFramer;
import dev.trough.fixtures.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

class CytonDecoderTest {
  private static final double MICROVOLTS_PER_COUNT = 0.022351744;

  private final Received received = new Received();
  private PacketFramer framer;
  private long nowNanos;

  @Test
  void scalesTheDocumentedValuesToElectrodeMinusReference() {
    use(8, 4.5e6 / 24 / 8_388_607, BoardMode.DEFAULT);
    for (String counter : List.of("00", "01")) {
      feed("A0" + counter + "7FFFFF FFFFFF 000001 800000" + "00".repeat(18) + "C0");
    }

    assertThat(received.frames.getFirst())
        .containsExactly(
            new float[] {-187_500, 0.02235f, -0.02235f, 187_500.02f, 0, 0, 0, 0}, within(1e-5f));
    assertThat(Float.floatToRawIntBits(received.frames.getFirst()[4])).as("no −0").isZero();
  }

  @Test
  void takesEveryDefinedFooterAndMarkersOnlyFromTheirs() {
    use(8, 1, BoardMode.DEFAULT);
    for (int footer = 0; footer <= 9; footer++) {
      send(footer, 0, "550700000000", footer > 7 ? 0xC0 : 0xC0 + footer);
    }

    assertThat(received.lost()).containsExactly(6, 7);
    assertThat(received.markerLines()).containsExactly("1 Stimulus/S  7");
  }

  @Test
  void aRisingPinIsAMarkerInDigitalMode() {
    use(8, 1, BoardMode.DIGITAL);
    List<String> pins = List.of("010000000000", "010000010000", "010000010000", "000000000001");
    for (int packet = 0; packet < pins.size(); packet++) {
      send(packet, 0, pins.get(packet), 0xC1);
    }

    assertThat(received.markerLines()).containsExactly("1 Stimulus/S  8", "3 Stimulus/S 16");
  }

  @Test
  void aDaisyFrameNeedsTwoPacketsInARow() {
    use(16, 1, BoardMode.MARKER);
    for (int packet = 0; packet < 600; packet++) {
      if (Set.of(5, 8, 13, 14).contains(packet) || (packet >= 100 && packet < 356)) {
        nowNanos += 4_000_000;
      } else {
        send(packet, packet, packet == 4 ? "000900000000" : "00".repeat(6), 0xC1);
      }
    }

    assertThat(received.frames).hasSize(299);
    assertThat(received.lost()).hasSize(4 + 128).startsWith(1, 3, 5, 6, 49);
    assertThat(received.markerLines()).containsExactly("2 Stimulus/S  9");
    for (float[] frame : received.delivered()) {
      int sample = received.frames.indexOf(frame);
      assertThat(new float[] {frame[0], frame[8]})
          .containsExactly(-2 * sample - 3, -2 * sample - 2);
    }
  }

  /**
   * The log holds several runs of a board, and three lines that are not packets. The expected
   * values have the sign of the wire.
   */
  @Test
  @EnabledIf(SharedData.PRESENT)
  void readsACaptureFromARealBoard() throws IOException {
    use(8, MICROVOLTS_PER_COUNT, BoardMode.DEFAULT);
    for (String line : Files.readAllLines(SharedData.path("cyton/raw_packets.log"))) {
      feed(line.substring(line.indexOf("A0")));
    }
    JsonNode expected =
        new ObjectMapper()
            .readTree(SharedData.path("expected.json").toFile())
            .findValue("cyton/raw_packets.log");

    List<float[]> frames = received.delivered();
    assertThat(frames).hasSize(expected.get("n_samples").asInt());
    for (JsonNode channel : expected.get("channels")) {
      int index = channel.get("index").asInt();
      for (int sample = 0; sample < 5; sample++) {
        assertThat((double) frames.get(sample)[index])
            .isCloseTo(-channel.get("first5").get(sample).asDouble(), within(MICROVOLTS_PER_COUNT));
      }
      assertThat(frames.stream().mapToDouble(frame -> frame[index]).average().orElseThrow())
          .isCloseTo(-channel.get("mean").asDouble(), within(0.01));
    }
  }

  private void use(int channels, double microvoltsPerCount, BoardMode mode) {
    double[] scales = new double[channels];
    Arrays.fill(scales, microvoltsPerCount);
    framer = new PacketFramer(Cyton.FORMAT, new CytonDecoder(scales, mode));
  }

  private void send(int counter, int counts, String aux, int footer) {
    feed(
        "A0%02X".formatted(counter % 256)
            + "%06X".formatted(counts).repeat(8)
            + aux
            + "%02X".formatted(footer));
  }

  private void feed(String hex) {
    byte[] bytes = HexFormat.of().parseHex(hex.replace(" ", ""));
    nowNanos += 4_000_000;
    framer.accept(bytes, bytes.length, nowNanos, received);
  }
}

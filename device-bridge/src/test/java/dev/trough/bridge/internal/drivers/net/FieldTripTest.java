package dev.trough.bridge.internal.drivers.net;

import static dev.trough.bridge.internal.drivers.net.ScriptedNetwork.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.Received;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On messages written out from the protocol's description. */
class FieldTripTest {
  private static final String URI = "fieldtrip://127.0.0.1";

  /** One channel of int16 at 250 Hz, with 16 samples and 2 events so far, and no chunks. */
  private static final String BARE_HEADER =
      "0100 0402 18000000 01000000 10000000 02000000 00007a43 06000000 00000000";

  private static final String GET_ERROR = "0100 0502 00000000";

  private final ScriptedNetwork network = new ScriptedNetwork();
  private final ScriptedNetwork.Server server = network.server(1972);
  private final Received received = network.received;

  @Test
  void followsFromTheNewestSampleWithNamesScalesAndEvents() {
    Amplifier amplifier = network.amplifier(URI);
    script(
        """
        0100 0402 49000000 02000000 10000000 02000000 00007a43 06000000 31000000
        63000000 02000000 abcd
        01000000 07000000 437a00 45434700
        03000000 10000000 000000000000e03f 0000000000000040
        """,
        "0100 0404 08000000 12000000 05000000",
        """
        0100 0402 7b000000
        00000000 04000000 00000000 02000000 11000000 00000000 00000000 06000000 7374696d 676f
        00000000 01000000 07000000 01000000 10000000 00000000 05000000 05000000 54 f9ffffff
        09000000 02000000 0a000000 01000000 11000000 00000000 00000000 10000000
        0000803f 00000040 0000000000000440
        """,
        "0100 0402 18000000 02000000 02000000 06000000 08000000 0a00 ffff 0080 ff7f");
    SignalInfo info = amplifier.open();
    network.poll(amplifier, 3);

    assertThat(info.labels()).containsExactly("Cz", "ECG");
    assertThat(info.rateHz()).isEqualTo(250);
    assertThat(amplifier.warnings()).isEmpty();
    assertThat(server.heard)
        .containsExactly(
            hex("0100 0102 00000000"),
            hex("0100 0204 0c000000 10000000 02000000 32000000"),
            hex("0100 0302 08000000 02000000 04000000"),
            hex("0100 0202 08000000 10000000 11000000"));
    assertThat(received.frames).containsExactly(new float[] {5, -2}, new float[] {-16_384, 65_534});
    assertThat(received.markerLines()).containsExactly("0 T/-7", "1 stim/go", "1 1 2/2.5");
    assertThat(received.markers.getFirst().lengthSamples()).isEqualTo(5);
  }

  @ParameterizedTest
  @CsvSource({
    "1, fe, 254",
    "2, feff, 65534",
    "3, 00000080, 2147483648",
    "4, 0000000000000080, 9223372036854775808",
    "5, fe, -2",
    "6, feff, -2",
    "7, feffffff, -2",
    "8, feffffffffffffff, -2",
    "9, 0000c0bf, -1.5",
    "10, 000000000000f8bf, -1.5"
  })
  void readsEveryNumericType(int type, String value, double expected) {
    int bytes = value.length() / 2;
    Amplifier amplifier =
        open(
            "?scale=4",
            "0100 0404 08000000 11000000 02000000",
            "0100 0402 %02x000000 01000000 01000000 %02x000000 %02x000000 %s"
                .formatted(16 + bytes, type, bytes, value));
    network.poll(amplifier, 2);

    assertThat(network.channel(0)).containsExactly(4 * expected);
  }

  @Test
  void whatTheBufferNoLongerHasIsAGapOrAWarning() {
    Amplifier amplifier =
        open(
            "",
            "0100 0404 08000000 13000000 03000000",
            GET_ERROR,
            GET_ERROR,
            GET_ERROR,
            "0100 0402 12000000 01000000 01000000 06000000 02000000 0900");
    network.poll(amplifier, 5);

    assertThat(server.heard.getLast()).isEqualTo(hex("0100 0202 08000000 12000000 12000000"));
    assertThat(network.channel(0)).containsExactly(Double.NaN, Double.NaN, 9);
    assertThat(received.warnings).singleElement().asString().contains("markers are missing");
    assertThat(amplifier.warnings()).singleElement().asString().contains("no unit");
  }

  @ParameterizedTest
  @CsvSource({
    "0100 0404 08000000 03000000 00000000, '', emptied",
    "0100 0504 00000000, '', emptied",
    "0100 0404 ffffff7f, '', does not fit",
    "0100 0404 08000000 11000000 02000000, 0100 0402 10000000 01000000 01000000 06000000 02000000,"
        + " does not fit",
    "0100 0404 08000000 10000000 03000000, 0100 0402 20000000 00000000 ffffffff 00000000 00000000"
        + " 00000000 00000000 00000000 00000000, does not fit"
  })
  void aRestartOrNonsenseEndsTheLink(String first, String second, String warning) {
    assertThat(network.poll(open("", first, second), 5)).isEqualTo(Amplifier.LINK_LOST);
    assertThat(received.warnings).singleElement().asString().contains(warning);
    assertThat(received.frames).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    GET_ERROR + ", buffer is empty",
    "485454502f312e31, no reply of a FieldTrip buffer",
    "0100 0402 ffffffff, no reply of a FieldTrip buffer",
    "0100 0402 18000000 ffffffff 00000000 00000000 00007a43 06000000 00000000, 4294967295 channels",
    "0100 0402 18000000 01000000 00000000 00000000 0000c07f 06000000 00000000, NaN Hz",
    "0100 0402 20000000 01000000 00000000 00000000 00007a43 06000000 08000000 01000000 ffffffff, a"
        + " chunk"
  })
  void refusesWithACure(String reply, String cure) {
    server.answer = _ -> hex(reply);

    assertThatThrownBy(network.amplifier(URI)::open)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }

  private Amplifier open(String settings, String... replies) {
    script(Stream.concat(Stream.of(BARE_HEADER), Stream.of(replies)).toArray(String[]::new));
    Amplifier amplifier = network.amplifier(URI + settings);
    amplifier.open();
    return amplifier;
  }

  private void script(String... replies) {
    Queue<String> left = new ArrayDeque<>(List.of(replies));
    server.answer = _ -> hex(left.isEmpty() ? "" : left.remove());
  }
}

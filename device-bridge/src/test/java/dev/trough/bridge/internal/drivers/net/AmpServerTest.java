package dev.trough.bridge.internal.drivers.net;

import static dev.trough.bridge.internal.drivers.net.ScriptedNetwork.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.device.Amplifier;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.SignalInfo;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On lines and frames written out from the protocol's description. */
class AmpServerTest {
  private static final String URI = "egi://127.0.0.1";
  private static final String ONE_FRAME = "0000000000000000 00000000000004f0";

  private final ScriptedNetwork network = new ScriptedNetwork();
  private final ScriptedNetwork.Server commands = network.server(9877);
  private final ScriptedNetwork.Server data = network.server(9879);

  @Test
  void listensOnlyAndDecodesFormat2() {
    model("NA400", 2);
    String frame =
        "ffff"
            + "00".repeat(23)
            + "0700000000000000 40420f0000000000 03"
            + "00".repeat(38)
            + "40420f00 c0bdf0ff"
            + "00".repeat(116)
            + "00000080"
            + "11".repeat(1056);
    data.send(hex(ONE_FRAME.substring(0, 21)), hex(ONE_FRAME.substring(21), frame));
    Amplifier amplifier = network.amplifier(URI + "?rate=1000");
    SignalInfo info = amplifier.open();
    network.poll(amplifier, 2);
    amplifier.close();

    assertThat(info.labels()).hasSize(32).startsWith("E1").endsWith("E32");
    assertThat(network.received.frames).hasSize(1);
    assertThat(network.received.frames.getFirst())
        .startsWith(155.22042f, -155.22042f, 0)
        .endsWith(0, -333_333.3f);
    assertThat(commands.lines()).containsExactly("(sendCommand cmd_GetAmpDetails 0 0 0)\n");
    assertThat(data.lines())
        .containsExactly(
            "(sendCommand cmd_ListenToAmp 0 0 0)\n",
            "(sendCommand cmd_StopListeningToAmp 0 0 0)\n");
    assertThat(amplifier.warnings()).singleElement().asString().contains("35 ms", "mode=native");
  }

  @ParameterizedTest
  @CsvSource({
    "NA400, 250, '', 111",
    "NA400, 500, '', 61",
    "NA400, 1000, '', 35",
    "NA400, 1000, ?mode=native, 0",
    "NA400, 2000, '', 0",
    "NA400, 500, ?delay=66, 66",
    "NA410, 250, '', 76"
  })
  void findsTheRateDropsRepeatsAndStatesTheDelay(
      String type, int rateHz, String settings, int delayMillis) {
    model(type, 2);
    int samples = rateHz / 4 + 5;
    for (int counter = 0; counter < samples; counter++) {
      for (int copy = 0; copy < Math.max(1, 1000 / rateHz); copy++) {
        data.send(block(counter, counter * 1_000_000L / rateHz, 0xFFFF));
      }
    }
    Amplifier amplifier = network.amplifier(URI + settings);

    assertThat(amplifier.open().rateHz()).isEqualTo(rateHz);
    assertThat(amplifier.filterDelay()).isEqualTo(Duration.ofMillis(delayMillis));
    network.poll(amplifier, 50);
    double count = type.equals("NA400") ? 0.00015522042 : 0.00009636188;
    assertThat(network.channel(0))
        .containsExactly(
            IntStream.range(0, samples).mapToDouble(index -> index * count).toArray(),
            within(1e-7));
  }

  @Test
  void withoutStampsTheHostsClockTellsTheRateAndAWrongOneIsRefused() {
    model("NA400", 2);
    IntStream.range(0, 800).forEach(counter -> data.send(block(counter, 0, 0xFFFF)));

    assertThatThrownBy(network.amplifier(URI + "?rate=250")::open).hasMessageContaining("1000 Hz");
  }

  @ParameterizedTest
  @ValueSource(ints = {0xFFFF, 0})
  void theCounterSizesAGapAndInputsBecomeMarkers(int idle) {
    Amplifier amplifier = open(idle);
    data.send(block(11, 0, idle ^ 5), block(12, 0, idle ^ 5), block(16, 0, idle));
    data.send(block(16, 0, idle ^ 0x101), block(17, 0, idle));
    network.poll(amplifier, 10);

    assertThat(network.received.lost()).containsExactly(3, 4, 5);
    assertThat(network.received.markerLines())
        .containsExactly("1 Stimulus/S  5", "6 Stimulus/S257");
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1L << 50})
  void aCounterThatRestartsOrLeapsLeavesTheGapToTheClock(long counter) {
    Amplifier amplifier = open(0xFFFF);
    network.poll(amplifier, 200);
    data.send(block(counter, 0, 0xFFFF));
    network.poll(amplifier, 1);

    assertThat(network.received.lost().size()).isBetween(195, 205);
  }

  @ParameterizedTest
  @ValueSource(strings = {"00000000000004f1", "0000004f00000000", "ffffffffffffffff"})
  void aBlockOfAnImpossibleSizeEndsTheLink(String size) {
    Amplifier amplifier = open(0xFFFF);
    data.send(hex("0000000000000000", size));

    assertThat(network.poll(amplifier, 5)).isEqualTo(Amplifier.LINK_LOST);
    assertThat(network.received.warnings).singleElement().asString().contains("no whole frames");
  }

  @Test
  void decodesFormat1() {
    model("NA300", 1);
    String frame =
        "00".repeat(24) + "%s 28" + "00".repeat(5) + "45800000 c2200000" + "00".repeat(1112);
    data.send(
        hex("0000000000000000 0000000000000900", frame.formatted("ffff"), frame.formatted("fdff")));
    Amplifier amplifier = network.amplifier(URI + "?rate=1000");

    assertThat(amplifier.open().channelCount()).isEqualTo(128);
    network.poll(amplifier, 1);
    assertThat(network.received.frames).hasSize(2);
    assertThat(network.received.frames.getLast()).startsWith(100, -0.9765625f, 0);
    assertThat(network.received.markerLines()).containsExactly("1 Stimulus/S  2");
    assertThat(amplifier.filterDelay()).isEqualTo(Duration.ofMillis(8));
  }

  @Test
  void startsTheAmplifierWhenToldToAndNotAgainWhileItRuns() {
    model("NA400", 2);
    data.send(block(0, 0, 0));
    Amplifier amplifier = network.amplifier(URI + "?start=true?rate=500?amp=1");
    amplifier.open();
    data.send(block(9, 0, 0));
    amplifier.open();

    assertThat(String.join("", commands.lines()))
        .isEqualTo(
            """
            (sendCommand cmd_GetAmpDetails 1 0 0)
            (sendCommand cmd_Stop 1 0 0)
            (sendCommand cmd_SetPower 1 0 0)
            (sendCommand cmd_SetDecimatedRate 1 0 500)
            (sendCommand cmd_SetPower 1 0 1)
            (sendCommand cmd_DefaultAcquisitionState 1 0 0)
            (sendCommand cmd_Start 1 0 0)
            (sendCommand cmd_GetAmpDetails 1 0 0)
            """);
  }

  @ParameterizedTest
  @CsvSource({"NA400, 2, ?start=true to have", "NA900, 2, ?scale=", "NA400, 3, packet format"})
  void refusesWithACure(String type, int format, String cure) {
    model(type, format);

    assertThatThrownBy(network.amplifier(URI)::open)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }

  private Amplifier open(int inputs) {
    model("NA400", 2);
    data.send(block(10, 0, inputs));
    Amplifier amplifier = network.amplifier(URI + "?rate=1000");
    amplifier.open();
    return amplifier;
  }

  private void model(String type, int format) {
    String reply =
        "(sendCommand_return (status complete) (amp_details (serial_number A1) (amp_type %s)"
            + " (legacy_board false) (packet_format %s) (number_of_channels 256)))\n";
    commands.answer = _ -> reply.formatted(type, format).getBytes(StandardCharsets.US_ASCII);
  }

  /** Its first channel holds the counter. */
  private static byte[] block(long counter, long micros, int inputs) {
    ByteBuffer block = ByteBuffer.allocate(16 + 1264).put(hex(ONE_FRAME));
    block.order(ByteOrder.LITTLE_ENDIAN).putShort(16, (short) inputs).putLong(16 + 25, counter);
    return block.putLong(16 + 33, micros).putInt(16 + 80, (int) counter).array();
  }
}

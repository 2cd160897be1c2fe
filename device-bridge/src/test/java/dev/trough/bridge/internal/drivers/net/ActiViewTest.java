package dev.trough.bridge.internal.drivers.net;

import static dev.trough.bridge.internal.drivers.net.ScriptedNetwork.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.device.Amplifier;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.SignalInfo;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On values written out from the protocol's description. */
class ActiViewTest {
  private static final String URI = "actiview://127.0.0.1:778";

  private final ScriptedNetwork network = new ScriptedNetwork();
  private final ScriptedNetwork.Server server = network.server(778);

  @Test
  void decodesValuesAndStatusHoweverTheyAreCut() {
    server.send(hex("200000 e0ff"), hex("ff 000090  ffff7f 000080 0c0190  0100"));
    Amplifier amplifier = network.amplifier(URI + "?channels=3?rate=2048?status=true");
    SignalInfo info = amplifier.open();
    network.poll(amplifier, 2);
    server.send(hex("00 000000 0c0191"));
    network.poll(amplifier, 2);

    assertThat(info.labels()).containsExactly("Ch1", "Ch2", "Status");
    assertThat(network.channel(0)).containsExactly(1, 262_143.968_75, 0.031_25);
    assertThat(network.channel(1)).containsExactly(-1, -262_144, 0);
    assertThat(network.channel(2)[1]).isEqualTo(0xFF90010C);
    assertThat(network.received.markerLines()).containsExactly("1 Status/268");
    assertThat(server.heard).isEmpty();
  }

  @Test
  void upperInputsThatFloatHighAreNoPartOfACode() {
    server.send(hex("000000 00ff90  000000 caff90  000000 00ff90  000000 07ff90  000000 00ff90"));
    Amplifier amplifier = network.amplifier(URI + "?channels=2?rate=2048?status=true");
    amplifier.open();
    network.poll(amplifier, 2);

    assertThat(network.received.markerLines()).containsExactly("1 Status/202", "3 Status/7");
    assertThat(network.channel(1)[1]).isEqualTo(0xFF90FFCA);
  }

  @Test
  void namesACapWithItsExternalsAndStatus() {
    stream();
    Amplifier amplifier = network.amplifier(URI + "?channels=41?rate=2000?cap=32");

    assertThat(amplifier.open().labels())
        .startsWith("Fp1", "AF3")
        .containsSequence("Cz", "EXG1")
        .endsWith("EXG8", "Status");
    assertThat(amplifier.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"41, 512, about 2000 Hz", "40, 2048, like 41 channels"})
  void warnsOfADescriptionThatTheStreamContradicts(int channels, int rateHz, String warning) {
    stream();
    Amplifier amplifier = network.amplifier(URI + "?channels=" + channels + "?rate=" + rateHz);
    amplifier.open();

    assertThat(amplifier.warnings()).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource({
    "?rate=512, ?channels=N?rate=HZ",
    "?channels=32, ?channels=N?rate=HZ",
    "?channels=9?rate=512?cap=32, no more than the channels",
    "?channels=9?rate=512, press Start"
  })
  void refusesWithACure(String settings, String cure) {
    assertThatThrownBy(() -> network.amplifier(URI + settings).open())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }

  /** A second of 41 channels at 2000 Hz, with offsets of up to 20 mV and 50 µV of noise. */
  private void stream() {
    SplittableRandom random = new SplittableRandom(1);
    int[] offsets = random.ints(41, -640_000, 640_000).toArray();
    for (int block = 0; block < 1000; block++) {
      ByteBuffer bytes = ByteBuffer.allocate(2 * 41 * 3);
      for (int index = 0; index < 2 * 41; index++) {
        int value = offsets[index % 41] + random.nextInt(-1600, 1600);
        bytes.put((byte) value).put((byte) (value >> 8)).put((byte) (value >> 16));
      }
      server.send(bytes.array());
    }
  }
}

package dev.trough.workstation.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RdaSimulatorTest {
  private final Rig rig = new Rig();

  @AfterEach
  void stopSimulators() {
    rig.close();
  }

  @ParameterizedTest
  @CsvSource({"rda, 0", "rda16, 0.051"})
  void deliversWhatWasSentAndEndsWithIt(String device, double tolerance) {
    Capture capture =
        Capture.of(
            rig.amplifier("sim:" + device + "?seconds=0.1&fault=split", SystemHost.WAITING), 1000);

    capture.assertEquals(new Truth(32, 500), tolerance);
    assertThat(capture.frames).hasSize(50).doesNotContainNull();
  }

  @Test
  void sixtyFourChannelsHaveTheLabelsOfACapAndSixteenBitsHaveRails() {
    try (Amplifier amplifier = rig.amplifier("sim:rda16?channels=64", SystemHost.WAITING)) {
      SignalInfo info = amplifier.open();

      assertThat(info.labels()).hasSize(64).doesNotHaveDuplicates().contains("Oz", "PO7", "FCz");
      assertThat(info.channels().getFirst().railHigh()).isEqualTo(3276.7f);
    }
  }

  @Test
  void markersKeepTheirSampleInBlocksOfVaryingSize() {
    Capture capture =
        Capture.of(
            rig.amplifier(
                "sim:rda?channels=2&rate=5000&block=4&markers=0.001&fault=uneven",
                SystemHost.WAITING),
            500);

    assertThat(capture.markers.stream().map(Marker::sample))
        .startsWith(LongStream.range(1, 100).map(count -> 5 * count).boxed().toArray(Long[]::new));
  }

  @Test
  void lostAndDamagedBlocksLeaveGapsOfTheirLength() {
    Capture capture =
        Capture.of(
            rig.amplifier(
                "sim:rda?channels=4&rate=5000&block=5&fault=drop:0.1@0.01,stray:0.1@0.01,flip:0.1@0.01",
                SystemHost.WAITING),
            800);

    capture.assertEquals(new Truth(4, 5000), 0);
    assertThat(capture.lost()).hasSizeBetween(50, 400);
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 1200, -100})
  void packetsAreDueByTheDriftingClock(int partsPerMillion) {
    Amplifier amplifier =
        rig.amplifier(
            "sim:rda?rate=1000&block=1&fault=drift:" + partsPerMillion, SystemHost.WAITING);
    Map<Long, Long> dueNanos = new ConcurrentHashMap<>();
    rig.simulatedAmplifier()
        .orElseThrow()
        .onPacket((last, _, nanos, _) -> dueNanos.put(last, nanos));

    Capture.of(amplifier, 22);

    assertThat((double) (dueNanos.get(21L) - dueNanos.get(1L)))
        .isCloseTo(20e6 / (1 + partsPerMillion * 1e-6), within(2.0));
  }

  @Test
  void aRestartedServerIsNoticed() {
    try (Amplifier amplifier = rig.amplifier("sim:rda?fault=unplug:600@0.1", SystemHost.WAITING)) {
      amplifier.open();
      amplifier.start();

      assertThat(new Capture().pollUntil(amplifier, () -> false)).isEqualTo(Amplifier.LINK_LOST);
      assertThatThrownBy(amplifier::open).hasMessageContaining("cannot connect");
    }
  }
}

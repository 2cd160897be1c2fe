package dev.trough.core.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.SignalInfo;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
  /** The angles that amplifier makers publish for an ideal head, to the nearest degree. */
  @ParameterizedTest
  @CsvSource({
    "Cz,0,0",
    "Fz,45,90",
    "Fp1,-90,-72",
    "F3,-60,-51",
    "C4,45,0",
    "FC6,69,21",
    "Po7.,-90,54",
    "T5,-90,36",
    "TP10,113,-18",
    "Iz,112,-90",
    "EEG O2-A1,90,-72"
  })
  void siteLiesAtItsPublishedAngles(String label, double theta, double phi) {
    Position published = Head.spherical(Head.RADIUS_MILLIMETRES, theta, phi);
    assertThat(TenTen.find(label).orElseThrow().millimetresTo(published)).isLessThan(1.5);
  }

  @Test
  void capIsCompletedButAGridIsNot() {
    assertThat(TenTen.complete(info(Stream.of("C3", "C4", "X"))).channels())
        .extracting(channel -> channel.position() != null)
        .containsExactly(true, true, false);
    SignalInfo grid = info(IntStream.rangeClosed(1, 64).mapToObj(number -> "C" + number));
    assertThat(TenTen.complete(grid)).isEqualTo(grid);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 1, 10})
  void unitOfAGridIsToldFromItsPitch(double pitch) {
    Map<String, Position> grid = new HashMap<>();
    IntStream.range(0, 16)
        .forEach(i -> grid.put("G" + i, new Position(pitch * (i % 4), pitch * (i / 4), 0)));
    Map<String, Position> scaled = new Layout(grid).inGuessedUnit().positions();
    assertThat(scaled.get("G0").millimetresTo(scaled.get("G1"))).isCloseTo(10, within(1e-9));
  }

  @Test
  void numberedChannelsFindTheirSensorsAndTheReference() {
    Position sensor = new Position(1, 2, 3);
    Position vertex = new Position(0, 0, 9);
    assertThat(
            new Layout(Map.of("E1", sensor, "Cz", vertex)).locate(List.of("EEG 001", "E2", "E3")))
        .containsExactly(Optional.of(sensor), Optional.of(vertex), Optional.empty());
  }

  @Test
  void aDerivationLiesBetweenItsSitesUnlessOneIsAnEarOrOpposite() {
    assertThat(TenTen.find("Fz-Cz").orElseThrow().millimetresTo(TenTen.find("FCz").orElseThrow()))
        .isLessThan(1e-9);
    assertThat(TenTen.find("C3-A2")).isEqualTo(TenTen.find("C3"));
    assertThat(TenTen.find("T7-T8")).isEqualTo(TenTen.find("T7"));
  }

  private static SignalInfo info(Stream<String> labels) {
    return new SignalInfo(labels.map(Channel::eeg).toList(), 500);
  }
}

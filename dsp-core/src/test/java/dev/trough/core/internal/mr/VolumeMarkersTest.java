package dev.trough.core.internal.mr;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VolumeMarkersTest {
  @ParameterizedTest
  @CsvSource({
    "Response, R128, true",
    "Volume, V  1, true",
    "Toggle, T  1_on, true",
    "'', Scan Start, true",
    "'', TR, true",
    "SyncStatus, Sync On, false",
    "Stimulus, S  1, false",
    "Response, R 12, false",
    "New Segment, '', false"
  })
  void knowsTheUsualNames(String type, String description, boolean expected) {
    assertThat(new VolumeMarkers(null).matches(type, description)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"s1, true", "Stimulus/S  1, true", "stimulus, true", "S 10, false", "R128, false"})
  void aChosenNameMayBeTheTypeTheDescriptionOrBoth(String chosen, boolean expected) {
    assertThat(new VolumeMarkers(chosen).matches("Stimulus", "S  1")).isEqualTo(expected);
  }
}

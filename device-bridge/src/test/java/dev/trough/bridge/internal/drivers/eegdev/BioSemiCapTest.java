package dev.trough.bridge.internal.drivers.eegdev;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.fixtures.Python;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

class BioSemiCapTest {
  @Test
  @EnabledIf(Python.PRESENT)
  void everyCapHasTheLabelsOfMnesMontage() {
    String script =
        """
        import mne
        for size in 32, 64, 128, 256:
            print(*mne.channels.make_standard_montage(f"biosemi{size}").ch_names)
        """;
    assertThat(Python.run(script).lines())
        .containsExactlyElementsOf(
            BioSemiCap.SIZES.stream().map(size -> labels("biosemi?numch=" + size, size)).toList());
  }

  @Test
  void theCapIsOneOf64WithAWarningUnlessItIsStated() {
    assertThat(labels("biosemi", 2)).isEqualTo("Fp1 AF7");
    assertThat(address("biosemi").warnings()).singleElement().asString().contains("?numch=");
    assertThat(labels("biosemi|numch|32", 2)).isEqualTo("Fp1 AF3");
    assertThat(address("biosemi|numch|32").warnings()).isEmpty();
    assertThat(labels("datafile?path=x", 1)).isEqualTo("Oz");
    assertThatThrownBy(() -> address("biosemi?numch=16"))
        .hasMessageContaining("32, 64, 128 or 256");
  }

  @Test
  void theExtraSensorsOfSpeedModeEightGetNoCapLabels() {
    Optional<BioSemiCap> cap = address("biosemi").cap();
    assertThat(Eegdev.label(cap, "EXG1", 64, 64, 24)).isEqualTo("EXG1");
    assertThat(Eegdev.label(cap, "Fp1", 64 + 24, 64, 32)).isEqualTo("Aux25");
  }

  private static String labels(String plugin, int count) {
    Optional<BioSemiCap> cap = address(plugin).cap();
    return IntStream.range(0, count)
        .mapToObj(index -> Eegdev.label(cap, "Oz", index, count, 24))
        .collect(Collectors.joining(" "));
  }

  private static EegdevAddress address(String plugin) {
    return new EegdevAddress(DeviceUri.parse("eegdev:" + plugin));
  }
}

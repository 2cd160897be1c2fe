package dev.trough.bridge.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.bridge.plugin.Catalogue;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Marker;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceUriTest {
  @ParameterizedTest
  @CsvSource({
    "cyton:/dev/ttyUSB0, cyton, /dev/ttyUSB0",
    "FreeEEG32:COM5?aux=7, freeeeg32, COM5",
    "rda://host:51244, rda, //host:51244",
    "file:C:\\data\\100% rest?.edf?loop=on, file, C:\\data\\100% rest?.edf",
    "lsl:Muse 2 & more, lsl, Muse 2 & more"
  })
  void splitsSchemeFromAddress(String text, String scheme, String address) {
    assertThat(DeviceUri.parse(text))
        .extracting(DeviceUri::scheme, DeviceUri::address)
        .containsExactly(scheme, address);
  }

  @Test
  void readsSettingsOfEachKind() {
    DeviceUri uri =
        DeviceUri.parse("sim:rda?fault=drop&play=R&D.edf&fault=stray?mask=0x10&rate=1e3&once=ON");

    assertThat(uri.list("fault")).containsExactly("drop", "stray");
    assertThat(uri.text("play")).contains("R&D.edf");
    assertThat(uri.integer("mask", 0, 0, 255)).isEqualTo(16);
    assertThat(uri.number("rate", 0, 1, 2000)).isEqualTo(1000);
    assertThat(uri.flag("once")).isTrue();
    assertThat(DeviceUri.parse(uri.toString())).isEqualTo(uri);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "/dev/ttyUSB0; not a device URI",
        "C:\\rest.edf; not a device URI",
        "cython:COM3; cyton:PORT",
        "nnl:COM3; not an amplifier",
        "cyton:; no port is named",
        "cyton:COM3?gian=12; no setting 'gian'",
        "cyton:COM3?gain=5; 1, 2, 4, 6, 8, 12, 24",
        "cyton:COM3?mode=loud; default, digital, marker",
        "freeeeg32:COM3?rate=NaN; a number from 1",
        "freeeeg32:COM3?aux=1.5; a whole number",
        "rda://; not a host",
        "rda://127.0.0.1:70000; no such port",
        "eegdev:; name one plugin",
        "eegdev:any; name one plugin",
        "eegdev:datafile; ?path=FILE",
        "lsl:EEG?unit=ohm; V, mV"
      })
  void refusesWithACureBeforeTouchingAnything(String text, String cure) {
    assertThatThrownBy(
            () -> Catalogue.standard().amplifier(DeviceUri.parse(text), SystemHost.WAITING))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }

  @Test
  void longMarkerTextIsCutBetweenTwoCharacters() {
    String text = "x" + "🧠".repeat(MarkerText.MAX_TEXT_CHARS);
    String kept = text.substring(0, MarkerText.MAX_TEXT_CHARS - 1);
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    MarkerText marker = MarkerText.of(text, "").withDescription(utf8, 0, utf8.length);
    assertThat(marker.toMarker(0)).isEqualTo(Marker.at(0, kept, kept));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 7, 10, 99, 100, 1000, -5, -123, Integer.MAX_VALUE, Integer.MIN_VALUE})
  void markerCodesAreWrittenAsTheJdkWould(int code) {
    MarkerText marker = MarkerText.of("", "older and longer text");
    assertThat(marker.withCode('S', code).description())
        .hasToString(String.format(Locale.ROOT, "S%3d", code));
    assertThat(marker.withNumber(code).description()).hasToString(Integer.toString(code));
  }
}

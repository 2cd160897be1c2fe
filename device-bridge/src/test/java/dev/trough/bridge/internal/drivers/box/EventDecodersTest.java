package dev.trough.bridge.internal.drivers.box;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.EventSink;
import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.plugin.Catalogue;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventDecodersTest {
  private static final long MILLI = 1_000_000;

  private final List<String> events = new ArrayList<>();
  private final List<Long> times = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final EventSink sink =
      new EventSink() {
        @Override
        public void onEvent(MarkerText event, long hostNanos) {
          events.add(event.description().toString());
          times.add(hostNanos);
        }

        @Override
        public void onWarning(String causeAndCure) {
          warnings.add(causeAndCure);
        }
      };

  @Test
  void aForpThatRepeatsItsStateReportsRisingEdges() {
    feed(new Forp(DeviceUri.parse("forp:x")), 0, "00 10 10 10 11 01 00 10 0C 0C");

    assertThat(events).containsExactly("R128", "R  1", "R128", "R  3", "R  4");
  }

  @Test
  void aForpInAnAsciiModeReportsEveryKey() {
    feed(new Forp(DeviceUri.parse("forp:x?key=5")), 0, "35 35 32 0A 67");
    assertThat(events).containsExactly("R128", "R128", "R  2", "R  3");
    assertThat(warnings).isEmpty();
  }

  @Test
  void aForpInAnAsciiModeWithoutItsKeyGivesAWarningAndNoEvents() {
    EventDecoder forp = new Forp(DeviceUri.parse("forp:x"));
    feed(forp, 0, "35 31 0D 0A 32 74 62 79 67 72 0A");
    assertThat(events).isEmpty();
    assertThat(warnings).isNotEmpty().allMatch(line -> line.contains("?key=5"));
    feed(forp, 0, "00 10 00 0A");
    assertThat(events).containsExactly("R128", "R  2", "R  4");
  }

  @Test
  void aForpInABitwiseModeWithAKeyGivesAWarning() {
    feed(new Forp(DeviceUri.parse("forp:x?key=t")), 0, "10 00 01 00");
    assertThat(events).isEmpty();
    assertThat(warnings).isNotEmpty().allMatch(line -> line.contains("leave ?key= out"));
  }

  /** Buttons are those of Cedrus' key maps, counted from 1. */
  @ParameterizedTest
  @CsvSource({
    "0A2, ?trigger=4, 0:4 1:4 2:4 2:3, R  4|R 14|R128|C  3",
    "0A2, '', 0:1 1:1 2:4, R  1|R 11|C  4",
    "0E1, ?trigger=5, 0:1 0:5, R  1|R128",
    "222, ?trigger=3, 0:3 2:3 0:7, R128|C  3|R  7",
    "232, '', 0:7 0:3 0:4 0:1 0:2 0:5 0:6 0:0, R  1|R  2|R  3|R  4|R  5|R  6|R  7|R  8",
    "211, '', 0:1 0:3 0:4 0:5 0:6, R  1|R  2|R  3|R  4|R  5",
    "1B1, ?trigger=1, 2:1, C  1"
  })
  void anXidPadsEventIsItsPortAndItsKey(
      String identity, String settings, String presses, String expected) {
    ScriptedPort pad = ScriptedPort.xid(identity);
    try (SyncBox box = Catalogue.standard().syncBox(DeviceUri.parse("xid:x" + settings), pad)) {
      box.open();
      for (String press : presses.split(" ", -1)) {
        int flags = (press.charAt(2) - '0') << 5 | 0x10 | (press.charAt(0) - '0');
        pad.send("k" + (char) flags + "\1\0\0\0");
      }
      box.poll(sink);
    }
    assertThat(String.join("|", events)).isEqualTo(expected);
  }

  @Test
  void aTriggerBoxReportsChangesWhateverItsIdleLevel() {
    EventDecoder box = new TriggerBoxInput(DeviceUri.parse("triggerbox:x?idle=255&trigger=1"));
    feed(box, 0, "FF FE FE FF FD");
    feed(box, 10 * MILLI, "FD");
    feed(box, 500 * MILLI, "FD");

    assertThat(events).containsExactly("R128", "S  2", "S  2");
  }

  @Test
  void xidPadsAndStimTrackersAreToldApartAmongNoise() {
    EventDecoder xid = new XidEvents(DeviceUri.parse("xid:x?trigger=5"), XidIdentity.SILENT);
    feed(xid, 0, "6B 6B 70 6F6B0000  6B 60 01000000  6F 00  6B 10 02000000  6B B0 03000000");
    feed(xid, 0, "6F 41 00 31 6B000000 00  6F 41 00 30 6C000000 00  6F 4B 02 31 6D000000 00");

    assertThat(events).containsExactly("R  3", "R  8", "R128", "A  0", "R  2");
  }

  @Test
  void xidStampsTakeOutTheAdaptersDelayUntilTheTimerIsReset() {
    EventDecoder xid = new XidEvents(DeviceUri.parse("xid:x"), XidIdentity.SILENT);
    feed(xid, 5100 * MILLI, "6B 30 64000000");
    feed(xid, 5215 * MILLI, "6B 30 C8000000");
    feed(xid, 6000 * MILLI, "6B 30 01000000");

    assertThat(times.get(1)).isBetween(5200 * MILLI, 5201 * MILLI);
    assertThat(times.get(2)).isEqualTo(6000 * MILLI);
  }

  @Property(seed = "1", tries = 200)
  void afterAnyBytesXidEventsComeAgain(@ForAll @Size(max = 200) byte[] noise) {
    EventDecoder xid = new XidEvents(DeviceUri.parse("xid:x"), XidIdentity.SILENT);
    feed(xid, 0, HexFormat.of().formatHex(noise) + "6F 54 00 30 01000000 00".repeat(2));
    events.clear();
    feed(xid, 0, "6F 54 00 31 02000000 00");

    assertThat(events).containsExactly("R128");
  }

  private void feed(EventDecoder decoder, long nanos, String hex) {
    for (byte value : HexFormat.of().parseHex(hex.replace(" ", ""))) {
      decoder.onByte(Byte.toUnsignedInt(value), nanos, sink);
    }
  }
}

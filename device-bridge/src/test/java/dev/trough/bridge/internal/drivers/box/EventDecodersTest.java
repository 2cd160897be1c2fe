package dev.trough.bridge.internal.drivers.box;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.device.DeviceUri;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class EventDecodersTest {
  private static final long MILLI = 1_000_000;

  private final List<String> events = new ArrayList<>();
  private final List<Long> times = new ArrayList<>();

  @Test
  void aForpThatRepeatsItsStateReportsRisingEdges() {
    feed(new Forp(DeviceUri.parse("forp:x")), 0, "00 10 10 10 11 01 00 10 0C 0C");

    assertThat(events).containsExactly("R128", "R  1", "R128", "R  3", "R  4");
  }

  @Test
  void aForpInAnAsciiModeReportsEveryKey() {
    feed(new Forp(DeviceUri.parse("forp:x?key=5")), 0, "35 35 32 0A");

    assertThat(events).containsExactly("R128", "R128", "R  2");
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
    EventDecoder xid = new XidEvents(DeviceUri.parse("xid:x?trigger=5"));
    feed(xid, 0, "6B 6B 70 6F6B0000  6B 60 01000000  6F 00  6B 10 02000000  6B B2 03000000");
    feed(xid, 0, "6F 41 00 31 6B000000 00  6F 41 00 30 6C000000 00  6F 4B 02 31 6D000000 00");

    assertThat(events).containsExactly("R  3", "R  8", "R128", "A  0", "R  2");
  }

  @Test
  void xidStampsTakeOutTheAdaptersDelayUntilTheTimerIsReset() {
    EventDecoder xid = new XidEvents(DeviceUri.parse("xid:x"));
    feed(xid, 5100 * MILLI, "6B 30 64000000");
    feed(xid, 5215 * MILLI, "6B 30 C8000000");
    feed(xid, 6000 * MILLI, "6B 30 01000000");

    assertThat(times.get(1)).isBetween(5200 * MILLI, 5201 * MILLI);
    assertThat(times.get(2)).isEqualTo(6000 * MILLI);
  }

  @Property(seed = "1", tries = 200)
  void afterAnyBytesXidEventsComeAgain(@ForAll @Size(max = 200) byte[] noise) {
    EventDecoder xid = new XidEvents(DeviceUri.parse("xid:x"));
    feed(xid, 0, HexFormat.of().formatHex(noise) + "6F 54 00 30 01000000 00".repeat(2));
    events.clear();
    feed(xid, 0, "6F 54 00 31 02000000 00");

    assertThat(events).containsExactly("R128");
  }

  private void feed(EventDecoder decoder, long nanos, String hex) {
    for (byte value : HexFormat.of().parseHex(hex.replace(" ", ""))) {
      decoder.onByte(
          Byte.toUnsignedInt(value),
          nanos,
          (event, hostNanos) -> {
            events.add(event.description().toString());
            times.add(hostNanos);
          });
    }
  }
}

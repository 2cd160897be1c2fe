package dev.trough.workstation.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.EventSink;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Marker;
import dev.trough.sim.box.SimulatedBox;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sync boxes and trigger outputs against the simulator. */
@EnabledOnOs(OS.LINUX)
class BoxesTest {
  private static final Duration PULSE = Duration.ofSeconds(30);

  private final Rig rig = new Rig();
  private final List<String> events = new ArrayList<>();
  private final EventSink sink = (event, nanos) -> events.add(event.toMarker(0).text());
  private final List<Integer> codes = new CopyOnWriteArrayList<>();

  @AfterEach
  void stopSimulators() {
    rig.close();
  }

  @ParameterizedTest
  @CsvSource({
    "nnl, Response/R  3",
    "forp, Response/R  3",
    "xid, Response/R  3",
    "triggerbox, Stimulus/S  3"
  })
  void reportsPulsesButtonsAndUnplugging(String device, String button) {
    try (SyncBox box = rig.syncBox("sim:" + device + "?pulse-every=0.01", SystemHost.WAITING)) {
      SimulatedBox simulator = rig.simulatedSyncBox().orElseThrow();
      box.open();
      pollUntil(box, () -> events.size() >= 2);
      simulator.press(3);
      pollUntil(box, () -> events.contains(button));
      simulator.unplug();
      Capture.await(() -> box.poll(sink) == Amplifier.LINK_LOST);

      assertThat(events).containsOnly("Response/R128", button).containsOnlyOnce(button);
    }
  }

  @Test
  void anNnlBoxMakesTheVolumesThatItIsAskedFor() {
    try (SyncBox box =
        rig.syncBox("sim:nnl?pulse-every=0&mode=simulate&tr=10&volumes=3", SystemHost.WAITING)) {
      box.open();
      pollUntil(box, () -> events.size() >= 3);
      box.poll(sink);

      assertThat(events).containsExactly("Response/R128", "Response/R128", "Response/R128");
    }
  }

  @Test
  void aTriggerBoxIsLoweredOnOpeningAndLeftLow() {
    fireTwice("sim:triggerbox");

    Capture.await(() -> codes.size() >= 5);
    rig.close();
    assertThat(codes).containsExactly(0, 49, 0, 200, 0);
  }

  @Test
  void anXidDeviceIsLeftLow() {
    fireTwice("sim:xid");

    Capture.await(() -> codes.size() >= 4);
    assertThat(codes).containsExactly(49, 0, 200, 0);
  }

  @Test
  void anXidDeviceEndsAPulseThatTheHostDoesNot() {
    try (TriggerOutput output = listenedTo("sim:xid")) {
      output.open(Duration.ofMillis(5));
      output.raise(1);

      Capture.await(() -> codes.size() >= 2);
      assertThat(codes).containsExactly(1, 0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sim:triggerbox?pulse-every=0.01", "sim:xid?pulse-every=0.01"})
  void onePortServesAsInputAndOutput(String uri) {
    try (SyncBox input = rig.syncBox(uri, SystemHost.WAITING)) {
      input.open();
      try (TriggerOutput output = listenedTo(uri)) {
        output.open(PULSE);
        output.raise(5);
        Capture.await(() -> codes.contains(5));
      }
      rig.simulatedSyncBox().orElseThrow().press(1);
      pollUntil(input, () -> events.stream().anyMatch(event -> event.endsWith("  1")));

      Capture.await(() -> codes.lastIndexOf(0) > codes.indexOf(5));
      assertThat(codes).containsOnlyOnce(5);
    }
  }

  @Test
  void anUnpluggedOutputSaysSoAndCanBeOpenedAgain() {
    try (TriggerOutput output = listenedTo("sim:triggerbox")) {
      SimulatedBox box = rig.simulatedTriggerBox().orElseThrow();
      output.open(PULSE);
      box.unplug();
      Capture.await(() -> !output.raise(1));
      box.replug();
      output.open(PULSE);

      assertThat(output.raise(9)).isTrue();
      Capture.await(() -> codes.contains(9));
    }
  }

  @Test
  void theWrongBaudRateGetsNoAnswer() {
    assertThatThrownBy(() -> rig.syncBox("sim:xid?baud=9600", SystemHost.WAITING).open())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no XID device answers");
  }

  @Test
  void aLoopBackCableBringsATriggerInOnTheFirstSampleAfterItsDelay() {
    Map<Long, Long> takenNanos = new ConcurrentHashMap<>();
    AtomicLong raisedNanos = new AtomicLong();
    try (Amplifier amplifier =
            rig.amplifier(
                "sim:rda?block=1&loopback=marker&loopback-delay=100", SystemHost.WAITING);
        TriggerOutput output = rig.triggerOutput("sim:triggerbox", SystemHost.WAITING)) {
      rig.simulatedAmplifier()
          .orElseThrow()
          .onPacket((last, _, nanos, _) -> takenNanos.put(last, nanos));
      rig.simulatedTriggerBox().orElseThrow().onCode((code, nanos) -> raisedNanos.set(nanos));
      output.open(PULSE);
      amplifier.open();
      amplifier.start();
      Capture capture = new Capture();
      capture.pollUntil(amplifier, () -> capture.frames.size() > 1);
      output.raise(12);
      capture.pollUntil(amplifier, () -> !capture.markers.isEmpty());

      Marker marker = capture.markers.getFirst();
      assertThat(marker.text()).isEqualTo("Stimulus/S 12");
      assertThat(takenNanos.get(marker.sample()) - raisedNanos.get())
          .isBetween(100_000_000L, 102_000_001L);
    }
  }

  @Test
  void aPulseLeavesATmsArtefactOfTheChosenSizeAndDecay() {
    try (Amplifier amplifier =
            rig.amplifier(
                "sim:rda?channels=8&rate=2200&tms=50000&tms-decay=5", SystemHost.WAITING);
        TriggerOutput output = rig.triggerOutput("sim:triggerbox", SystemHost.WAITING)) {
      output.open(PULSE);
      amplifier.open();
      amplifier.start();
      Capture capture = new Capture();
      capture.pollUntil(amplifier, () -> capture.frames.size() > 1);
      output.raise(1);
      Supplier<List<Float>> c3 =
          () ->
              capture.frames.stream()
                  .map(frame -> frame[3])
                  .dropWhile(value -> value < 1000)
                  .toList();
      capture.pollUntil(amplifier, () -> c3.get().size() > 110);

      // It rings once in ten samples, and decays in eleven.
      assertThat(c3.get().getFirst()).isCloseTo(50_000f, within(200f));
      assertThat(c3.get().get(5)).isCloseTo((float) (-50_000 * Math.exp(-5 / 11.0)), within(300f));
      assertThat(c3.get().get(110)).isCloseTo(0f, within(150f));
    }
  }

  @Test
  void aScannersVolumesGoToTheSyncBoxInsteadOfTheAmplifier() {
    try (Amplifier amplifier =
            rig.amplifier(
                "sim:rda?channels=2&scanner=true&tr=0.3&scan-start=0.1&volumes=2&seconds=0.6",
                SystemHost.WAITING);
        SyncBox box = rig.syncBox("sim:forp?pulse-every=60", SystemHost.WAITING)) {
      box.open();
      Capture capture = Capture.of(amplifier, Integer.MAX_VALUE);
      pollUntil(box, () -> events.size() >= 2);

      assertThat(events).containsExactly("Response/R128", "Response/R128");
      assertThat(capture.markerLines()).noneMatch(line -> line.contains("R128"));
    }
  }

  private void fireTwice(String uri) {
    try (TriggerOutput output = listenedTo(uri)) {
      output.open(PULSE);
      output.raise(49);
      output.lower();
      output.raise(200);
    }
  }

  private TriggerOutput listenedTo(String uri) {
    TriggerOutput output = rig.triggerOutput(uri, SystemHost.WAITING);
    rig.simulatedTriggerBox().orElseThrow().onCode((code, nanos) -> codes.add(code));
    return output;
  }

  private void pollUntil(SyncBox box, BooleanSupplier done) {
    Capture.await(() -> box.poll(sink) >= 0 && done.getAsBoolean());
  }
}

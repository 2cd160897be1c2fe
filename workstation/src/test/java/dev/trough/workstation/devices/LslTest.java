package dev.trough.workstation.devices;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.device.TriggerOutput;
import dev.trough.bridge.internal.drivers.lsl.LslMarkerOutlet;
import dev.trough.bridge.internal.drivers.lsl.LslOutlet;
import dev.trough.bridge.internal.link.SystemHost;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.Allocations;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** The real liblsl on loopback. Finding a stream takes seconds, so each test checks much. */
@EnabledIf(LoopbackLsl.USABLE)
class LslTest {
  private final Rig rig = new Rig();
  private final String name = "Test " + UUID.randomUUID();

  @AfterEach
  void stopSimulators() {
    rig.close();
  }

  @Test
  void theInletDeliversSamplesGapsAndMarkersWithoutAllocatingAndNoticesTheEnd() {
    try (Amplifier inlet =
        rig.amplifier(
            "sim:lsl?channels=8&block=5&markers=0.1&fault=drop:3@0.5", SystemHost.WAITING)) {
      assertThat(inlet.open().labels()).startsWith("Fp1", "Fp2");
      inlet.start();
      Capture capture = new Capture();
      capture.pollUntil(inlet, () -> capture.frames.size() > 300 && capture.markers.size() > 2);

      capture.assertEquals(new Truth(8, 500), 0);
      assertThat(capture.lost()).hasSize(15).startsWith(250);
      assertThat(capture.markers)
          .allMatch(marker -> marker.sample() % 50 == 0 && marker.description().equals("S  1"));
      assertThat(new CountingSink().bytesOver(inlet, 100)).isZero();

      rig.close();
      assertThat(capture.pollUntil(inlet, () -> false)).isNegative();
    }
  }

  @Test
  void theOutletsCarryValuesUnitsTextAndTime() {
    SignalInfo info =
        new SignalInfo(
            List.of(
                Channel.of("Oz", ChannelType.EEG, "µV²"), Channel.of("Ré", ChannelType.EEG, "mV")),
            100);
    try (LslOutlet outlet = new LslOutlet(name, "MSS", info);
        LslMarkerOutlet events = new LslMarkerOutlet(name + " events");
        TriggerOutput triggers =
            rig.triggerOutput("lsl:" + name + " triggers", SystemHost.WAITING);
        Amplifier inlet =
            rig.amplifier("lsl:" + name + "?markers=" + name + " events", SystemHost.WAITING);
        SyncBox listener = rig.syncBox("lsl:" + name + " triggers", SystemHost.WAITING)) {
      triggers.open(Duration.ofMillis(10));
      CompletableFuture<Void> listening = CompletableFuture.runAsync(listener::open);
      assertThat(inlet.open().channels()).extracting(Channel::unit).containsExactly("µV²", "µV");
      listening.join();

      long startNanos = System.nanoTime();
      float[] frame = {1.5f, 2};
      byte[] event = "Comment/größer".getBytes(StandardCharsets.UTF_8);
      Capture capture = new Capture();
      events.push(event, startNanos + 30_000_000);
      AtomicLong pushed = new AtomicLong();
      capture.pollUntil(
          inlet,
          () -> {
            outlet.push(frame, startNanos + pushed.getAndIncrement() * 10_000_000);
            return !capture.markers.isEmpty();
          });
      assertThat(capture.frames.getFirst()).containsExactly(1.5f, 2000);
      assertThat(capture.markerLines()).containsExactly("3 Stimulus/Comment/größer");

      long beforeNanos = System.nanoTime();
      triggers.raise(42);
      long afterNanos = System.nanoTime();
      List<Marker> heard = new ArrayList<>();
      Capture.await(() -> listener.poll((text, nanos) -> heard.add(text.toMarker(nanos))) > 0);
      assertThat(heard.getFirst().description()).isEqualTo("42");
      assertThat(heard.getFirst().sample())
          .isBetween(beforeNanos - 50_000_000, afterNanos + 50_000_000);

      CountingSink counter = new CountingSink();
      Runnable step =
          () -> {
            outlet.push(frame, startNanos);
            events.push(event, startNanos);
            triggers.raise(1);
            listener.poll(counter);
          };
      assertThat(Allocations.bytesOnceSettled(50, step)).isZero();
    }
  }
}

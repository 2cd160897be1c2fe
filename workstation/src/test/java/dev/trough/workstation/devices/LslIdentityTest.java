package dev.trough.workstation.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.NativeLibrary;
import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.internal.drivers.lsl.LslLibrary;
import dev.trough.bridge.internal.link.SystemHost;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** Streams of one name, from senders that share no code with the driver or the simulator. */
@EnabledIf(LoopbackLsl.USABLE)
class LslIdentityTest {
  private static final double SIGNAL_HZ = 100;
  private static final double EVENTS = 0;

  private final Rig rig = new Rig();

  /** Each story spends its seconds waiting for liblsl's searches, so they run side by side. */
  @Test
  void aNameMeansOneSourceForTheWholeRun() {
    try (ExecutorService threads = Executors.newCachedThreadPool()) {
      Stream.<Consumer<String>>of(
              this::twoAmplifiers,
              this::anotherAmplifierAndThenTheFirst,
              this::aTwinThatRanBesideIt,
              this::noSourceId,
              this::twoMarkerStreams,
              this::anotherMarkerStreamAfterALoss)
          .map(
              story ->
                  CompletableFuture.runAsync(
                      () -> story.accept("It's " + UUID.randomUUID()), threads))
          .toList()
          .forEach(CompletableFuture::join);
    }
  }

  private void twoAmplifiers(String name) {
    try (Sender _ = new Sender(name, "A", SIGNAL_HZ);
        Sender second = new Sender(name, "B", SIGNAL_HZ);
        Sender _ = new Sender(name, "B", EVENTS);
        Amplifier either = amplifier(name, "");
        Amplifier chosen = amplifier(name, "?id=B")) {
      assertThatThrownBy(either::open)
          .hasMessageContainingAll("2 streams answer", name + "?id=A?host=", name + "?id=B?host=");
      chosen.open();
      assertHears(chosen, second);
    }
  }

  private void anotherAmplifierAndThenTheFirst(String name) {
    try (Amplifier amplifier = amplifier(name, "")) {
      openAndLose(amplifier, new Sender(name, "A", SIGNAL_HZ));
      try (Sender _ = new Sender(name, "B", SIGNAL_HZ)) {
        assertThatThrownBy(amplifier::open).hasMessageContainingAll("?id=A", "is not back");
        try (Sender restarted = new Sender(name, "A", SIGNAL_HZ)) {
          amplifier.open();
          assertHears(amplifier, restarted);
        }
      }
    }
  }

  private void aTwinThatRanBesideIt(String name) {
    Sender first = new Sender(name, "A", SIGNAL_HZ);
    try (Amplifier amplifier = amplifier(name, "")) {
      amplifier.open();
      try (Sender _ = new Sender(name, "A", SIGNAL_HZ)) {
        assertThatThrownBy(amplifier(name, "")::open).hasMessageContaining("stop all but one");
        assertHears(amplifier, first);
        first.close();
        assertThatThrownBy(amplifier::open).hasMessageContaining("is not back");
      }
    }
  }

  private void noSourceId(String name) {
    try (Amplifier amplifier = amplifier(name, "")) {
      try (Sender _ = new Sender(name, "", SIGNAL_HZ)) {
        amplifier.open();
        assertThat(amplifier.warnings()).singleElement().asString().contains("?host=");
      }
      try (Sender _ = new Sender(name, "", SIGNAL_HZ)) {
        assertThatThrownBy(amplifier::open).hasMessageContaining("no source ID");
      }
    }
  }

  private void twoMarkerStreams(String name) {
    try (SyncBox box = rig.syncBox("lsl:" + name, SystemHost.WAITING)) {
      Sender first = new Sender(name, "A", EVENTS);
      box.open();
      try (Sender _ = new Sender(name, "B", EVENTS)) {
        assertThatThrownBy(rig.syncBox("lsl:" + name, SystemHost.WAITING)::open)
            .hasMessageContaining("2 streams");
        first.close();
        assertThatThrownBy(box::open).hasMessageContaining("is not back");
        try (Sender restarted = new Sender(name, "A", EVENTS)) {
          box.open();
          Capture.await(() -> restarted.push() && box.poll((_, _) -> {}) > 0);
        }
      }
    }
  }

  private void anotherMarkerStreamAfterALoss(String name) {
    try (Sender signal = new Sender(name, "A", SIGNAL_HZ);
        Amplifier amplifier =
            rig.amplifier("lsl:" + name + "?markers=" + name + " events", SystemHost.WAITING)) {
      openAndLose(amplifier, new Sender(name + " events", "A", EVENTS));
      try (Sender stranger = new Sender(name + " events", "B", EVENTS)) {
        amplifier.open();
        Capture capture = new Capture();
        capture.pollUntil(
            amplifier, () -> stranger.push() && signal.push() && capture.frames.size() > 3);
        assertThat(capture.markers).isEmpty();
        assertThat(capture.warnings).singleElement().asString().contains("marker stream has ended");
      }
    }
  }

  private Amplifier amplifier(String name, String settings) {
    return rig.amplifier("lsl:" + name + "?markers=none" + settings, SystemHost.WAITING);
  }

  private static void openAndLose(Amplifier amplifier, Sender sender) {
    try (sender) {
      amplifier.open();
    }
  }

  /** No other sender pushes anything. */
  private static void assertHears(Amplifier amplifier, Sender sender) {
    Capture capture = new Capture();
    capture.pollUntil(amplifier, () -> sender.push() && !capture.frames.isEmpty());
    assertThat(capture.frames.getFirst()).containsExactly(Sender.VALUE);
  }

  /** Its type is not {@code Markers}, which the amplifiers of other tests would pick up. */
  private static final class Sender implements AutoCloseable {
    static final float VALUE = 7;

    private static final NativeLibrary LSL =
        NativeLibrary.getInstance(LslLibrary.path().toString());

    private final long outlet;

    Sender(String name, String sourceId, double rateHz) {
      long info = call("lsl_create_streaminfo", name, "Test", 1, rateHz, 1, sourceId);
      outlet = call("lsl_create_outlet", info, 0, 10);
      call("lsl_destroy_streaminfo", info);
    }

    boolean push() {
      call("lsl_push_sample_f", outlet, new float[] {VALUE});
      return true;
    }

    @Override
    public void close() {
      call("lsl_destroy_outlet", outlet);
    }

    private static long call(String function, Object... arguments) {
      return LSL.getFunction(function).invokeLong(arguments);
    }
  }
}

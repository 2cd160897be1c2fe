package dev.trough.bridge.internal.ring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.internal.context.Counters;
import dev.trough.bridge.stage.SignalReader;
import dev.trough.core.Frame;
import dev.trough.core.signal.Marker;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class SignalRingTest implements SignalReader {
  private final AtomicLong drops = new Counters().named("drops");
  private final SignalRing ring = new SignalRing(3, 100, drops);
  private final Frame[] parts = {new Frame(2), new Frame(1)};
  private final List<Long> samples = new ArrayList<>();
  private final List<Marker> markers = new ArrayList<>();

  @Override
  public void onFrame(long sample, float[] values) {
    assertThat(values).containsExactly(sample, -sample, 0.5f);
    samples.add(sample);
  }

  @Override
  public void onMarker(Marker marker) {
    markers.add(marker);
  }

  @Test
  void everyFrameComesOutInOrderAcrossManyLaps() {
    for (long sample = 0; sample < 20_000; sample++) {
      write(sample);
      ring.write(new LiveMarker().set(sample, "", "x".repeat((int) sample % 9)));
      assertThat(ring.drain(this, 1)).isEqualTo(1);
      assertThat(ring.isEmpty()).isTrue();
    }
    assertThat(samples).hasSize(20_000).isSorted();
    assertThat(drops.get()).isZero();
  }

  /** The recorder takes a short drain to mean that it has caught up. */
  @Test
  void aDrainGoesOnPastTheEndOfTheMemory() {
    for (long first = 0; first < 20_000; first += 1_000) {
      for (long sample = first; sample < first + 1_000; sample++) {
        write(sample);
      }
      assertThat(ring.drain(this, 4_096)).isEqualTo(1_000);
    }
  }

  @Test
  void fullRingCountsDroppedFramesAndStillTakesMarkers() {
    for (long sample = 0; sample < 10_000; sample++) {
      write(sample);
    }
    ring.write(new LiveMarker().set(7, "Stimulus", "S  1").lasting(3).onChannel(2));
    assertThat(ring.isHalfFull()).isTrue();
    ring.drain(this, Integer.MAX_VALUE);
    assertThat(drops.get()).isPositive().isEqualTo(10_000 - samples.size());
    assertThat(markers).containsExactly(new Marker(7, 3, "Stimulus", "S  1", 2));
  }

  @Test
  void deviceTextKeepsEveryScript() {
    String text = "µV, Ω 脳波 🧠";
    ring.write(new LiveMarker().set(0, MarkerText.of("Comment", text)));
    ring.drain(this, 1);
    assertThat(markers).containsExactly(Marker.at(0, "Comment", text));
  }

  @Property(seed = "1", tries = 300)
  void brokenUtf8NeverSwallowsTheAsciiAroundIt(@ForAll @Size(max = 40) byte[] bytes) {
    MarkerText text = MarkerText.of("", "").withDescription(bytes, 0, bytes.length);
    String decoded = new LiveMarker().set(0, text).description().toString();
    String reference = new String(bytes, StandardCharsets.UTF_8);
    assertThat(ascii(decoded)).containsSubsequence(ascii(reference));
  }

  private static List<Integer> ascii(String text) {
    return ("<" + text).chars().filter(code -> code < 0x80).boxed().toList();
  }

  private void write(long sample) {
    parts[0].set(0, sample);
    parts[0].set(1, -sample);
    parts[1].set(0, 0.5f);
    ring.write(sample, parts);
  }
}

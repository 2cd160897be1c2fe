package dev.trough.workstation.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;
import dev.trough.core.signal.Marker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Keeps all that an amplifier delivers, on its timeline: a lost sample is a null frame. */
final class Capture implements SampleSink {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  final List<float[]> frames = new ArrayList<>();
  final List<Marker> markers = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  int breaks;

  /** Opens and starts the amplifier, and takes at least so many samples, or all that it has. */
  static Capture of(Amplifier amplifier, int samples) {
    try (amplifier) {
      amplifier.open();
      amplifier.start();
      Capture capture = new Capture();
      capture.pollUntil(amplifier, () -> capture.frames.size() >= samples);
      return capture;
    }
  }

  /** Returns the last result, which is negative if the stream stopped first. */
  int pollUntil(Amplifier amplifier, BooleanSupplier done) {
    long startNanos = System.nanoTime();
    int result = 0;
    while (result >= 0 && !done.getAsBoolean()) {
      assertThat(System.nanoTime() - startNanos)
          .as("waited too long")
          .isLessThan(PATIENCE.toNanos());
      result = amplifier.poll(this);
    }
    return result;
  }

  static void await(BooleanSupplier condition) {
    long startNanos = System.nanoTime();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - startNanos)
          .as("waited too long")
          .isLessThan(PATIENCE.toNanos());
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
    }
  }

  /** Checks each frame that came against the truth for its place on the timeline. */
  void assertEquals(IntFunction<float[]> truth, double tolerance) {
    for (int sample = 0; sample < frames.size(); sample++) {
      if (frames.get(sample) != null) {
        assertThat(frames.get(sample))
            .as("sample %d", sample)
            .containsExactly(truth.apply(sample), within((float) tolerance));
      }
    }
  }

  List<Integer> lost() {
    return IntStream.range(0, frames.size())
        .filter(sample -> frames.get(sample) == null)
        .boxed()
        .toList();
  }

  /** Each marker as {@code sample text}. */
  List<String> markerLines() {
    return markers.stream().map(marker -> marker.sample() + " " + marker.text()).toList();
  }

  @Override
  public void onFrame(float[] values) {
    frames.add(values.clone());
  }

  @Override
  public void onGap(long samples) {
    frames.addAll(Collections.nCopies(Math.toIntExact(samples), null));
  }

  @Override
  public void onBreak() {
    breaks++;
  }

  @Override
  public void onMarker(MarkerText marker, long samplesAgo) {
    markers.add(marker.toMarker(frames.size() - samplesAgo));
  }

  @Override
  public void onDiscardedBytes(int count) {}

  @Override
  public void onWarning(String causeAndCure) {
    warnings.add(causeAndCure);
  }
}

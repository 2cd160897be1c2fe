package dev.trough.bridge.device;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.signal.Marker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** All that a decoder delivers, on its timeline: a lost sample is a null frame. */
public final class Received implements SampleSink {
  public final List<float[]> frames = new ArrayList<>();
  public final List<Marker> markers = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public final List<Integer> breaks = new ArrayList<>();
  public int discardedBytes;

  public List<Integer> lost() {
    return IntStream.range(0, frames.size())
        .filter(sample -> frames.get(sample) == null)
        .boxed()
        .toList();
  }

  public List<float[]> delivered() {
    return frames.stream().filter(Objects::nonNull).toList();
  }

  /** Each marker as {@code sample text}. */
  public List<String> markerLines() {
    return markers.stream().map(marker -> marker.sample() + " " + marker.text()).toList();
  }

  @Override
  public void onFrame(float[] values) {
    frames.add(values.clone());
  }

  @Override
  public void onGap(long samples) {
    assertThat(samples).isPositive();
    frames.addAll(Collections.nCopies(Math.toIntExact(samples), null));
  }

  @Override
  public void onBreak() {
    breaks.add(frames.size());
  }

  @Override
  public void onMarker(MarkerText marker, long samplesAgo) {
    markers.add(marker.toMarker(frames.size() - samplesAgo));
  }

  @Override
  public void onDiscardedBytes(int count) {
    discardedBytes += count;
  }

  @Override
  public void onWarning(String causeAndCure) {
    warnings.add(causeAndCure);
  }
}

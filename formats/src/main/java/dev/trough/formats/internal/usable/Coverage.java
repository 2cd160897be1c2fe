package dev.trough.formats.internal.usable;

import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.stretch.Stretch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The samples that some markers cover, on each channel. */
final class Coverage {
  private final int channels;

  /** For each channel and then for all of them: starts and ends in turn, ascending. */
  private final long[][] edges;

  Coverage(List<Marker> markers, int channels, long samples) {
    this.channels = channels;
    Map<Integer, List<Marker>> byChannel =
        markers.stream()
            .collect(
                Collectors.groupingBy(
                    marker ->
                        marker.channel() >= 0 && marker.channel() < channels
                            ? marker.channel()
                            : channels));
    edges = new long[channels + 1][];
    Arrays.setAll(edges, row -> edges(byChannel.getOrDefault(row, List.of()), samples));
  }

  private static long[] edges(List<Marker> markers, long samples) {
    Stretch whole = new Stretch(0, samples);
    long[] edges = new long[2 * markers.size()];
    int count = 0;
    for (Marker marker :
        markers.stream().sorted(Comparator.comparingLong(Marker::sample)).toList()) {
      long start = whole.nearest(marker.sample());
      long end = whole.nearest(marker.sample() + Math.max(1, marker.lengthSamples()));
      if (count > 0 && start <= edges[count - 1]) {
        edges[count - 1] = Math.max(end, edges[count - 1]);
      } else if (end > start) {
        edges[count++] = start;
        edges[count++] = end;
      }
    }
    return Arrays.copyOf(edges, count);
  }

  /** The samples of a channel that are covered, by its own markers or by those on all. */
  long samplesOn(int channel) {
    long[] own = edges[channel];
    long[] all = edges[channels];
    long covered = within(all, 0, Long.MAX_VALUE);
    for (int at = 0; at < own.length; at += 2) {
      covered += own[at + 1] - own[at] - within(all, own[at], own[at + 1]);
    }
    return covered;
  }

  private static long within(long[] edges, long from, long to) {
    long covered = 0;
    for (int at = firstEndingAfter(edges, from); at < edges.length && edges[at] < to; at += 2) {
      covered += Math.min(to, edges[at + 1]) - Math.max(from, edges[at]);
    }
    return covered;
  }

  private static int firstEndingAfter(long[] edges, long sample) {
    int found = Arrays.binarySearch(edges, sample);
    return (found < 0 ? -found - 1 : found + 1) / 2 * 2;
  }

  /** Puts NaN in place of what is covered, in interleaved frames that begin at {@code first}. */
  void blank(long first, int frames, float[] values, int offset) {
    long last = first + frames;
    for (int row = 0; row <= channels; row++) {
      long[] own = edges[row];
      for (int at = firstEndingAfter(own, first); at < own.length && own[at] < last; at += 2) {
        int from = offset + (int) (Math.max(first, own[at]) - first) * channels;
        int to = offset + (int) (Math.min(last, own[at + 1]) - first) * channels;
        if (row == channels) {
          Arrays.fill(values, from, to, Float.NaN);
        } else {
          for (int value = from + row; value < to; value += channels) {
            values[value] = Float.NaN;
          }
        }
      }
    }
  }
}

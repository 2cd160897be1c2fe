package dev.trough.analysis.exponent;

import dev.trough.analysis.numeric.Span;
import dev.trough.analysis.numeric.Trace;
import java.util.ArrayList;
import java.util.List;

/** Chooses the stretches whose spectra are taken. */
final class Windows {
  private Windows() {}

  /** As many windows as fit side by side in each usable stretch, centred in it. */
  static List<Span> tile(Trace trace, int windowSamples) {
    List<Span> windows = new ArrayList<>();
    for (Span stretch : trace.usable()) {
      int start = stretch.start() + stretch.length() % windowSamples / 2;
      for (; start + windowSamples <= stretch.end(); start += windowSamples) {
        windows.add(new Span(start, start + windowSamples));
      }
    }
    return windows;
  }

  static List<Span> without(List<Span> rejected, List<Span> windows) {
    return windows.stream()
        .filter(window -> rejected.stream().noneMatch(window::overlaps))
        .toList();
  }
}

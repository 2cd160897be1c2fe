package dev.trough.analysis.coupling;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.Spans;
import dev.trough.analysis.numeric.Spectrum;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.numeric.Trace;
import dev.trough.analysis.numeric.TraceSource;
import dev.trough.analysis.numeric.Welch;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SequencedMap;
import java.util.stream.IntStream;

/** Every channel's power in one band under two conditions, in µV². */
public record PowerContrast(
    String name, Band band, List<String> labels, double[] first, double[] second) {
  private static final double LONGEST_WINDOW_SECONDS = 1;
  private static final double SHORTEST_WINDOW_SECONDS = 0.2;

  /** From Welch spectra of the conditions' usable samples. */
  public static List<PowerContrast> of(
      TraceSource source, List<Span> first, List<Span> second, SequencedMap<String, Band> bands) {
    double longest = Math.min(typicalLength(first), typicalLength(second));
    if (longest < SHORTEST_WINDOW_SECONDS * source.rateHz()) {
      throw new BadInputException("a condition's periods last under 0.2 s; give longer durations");
    }
    int windowSamples = (int) Math.min(longest, LONGEST_WINDOW_SECONDS * source.rateHz());
    List<Spectrum> firstSpectra = spectra(source, first, windowSamples);
    List<Spectrum> secondSpectra = spectra(source, second, windowSamples);
    List<PowerContrast> contrasts = new ArrayList<>();
    bands.forEach(
        (name, band) ->
            contrasts.add(
                new PowerContrast(
                    name,
                    band,
                    source.info().labels(),
                    powers(firstSpectra, band),
                    powers(secondSpectra, band))));
    if (contrasts.stream().allMatch(one -> Statistics.finite(one.differences()).length == 0)) {
      throw new BadInputException(
          "a condition holds no signal; check its times against the recording");
    }
    return contrasts;
  }

  /** The first condition less the second. */
  public double[] differences() {
    return ArrayMath.difference(first, second);
  }

  /** The channel whose power differs most, in either direction. */
  public int contactOfInterest() {
    return Statistics.indexOfLargest(Arrays.stream(differences()).map(Math::abs).toArray());
  }

  private static double typicalLength(List<Span> periods) {
    return Statistics.median(periods.stream().mapToDouble(Span::length).toArray());
  }

  private static List<Spectrum> spectra(TraceSource source, List<Span> periods, int windowSamples) {
    return IntStream.range(0, source.channels())
        .parallel()
        .mapToObj(channel -> spectrum(source.trace(channel), periods, windowSamples))
        .toList();
  }

  private static Spectrum spectrum(Trace trace, List<Span> periods, int windowSamples) {
    Welch welch = new Welch(trace.rateHz(), windowSamples);
    for (Span period : periods) {
      for (Span usable : Spans.overlapping(trace.usable(), period)) {
        welch.add(trace.values(), usable.common(period));
      }
    }
    return welch.spectrum();
  }

  private static double[] powers(List<Spectrum> spectra, Band band) {
    return spectra.stream().mapToDouble(spectrum -> spectrum.mean(band) * band.widthHz()).toArray();
  }
}

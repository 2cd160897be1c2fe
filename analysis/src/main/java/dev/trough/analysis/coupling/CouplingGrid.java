package dev.trough.analysis.coupling;

import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.internal.spectral.CouplingMethod;
import java.util.List;
import java.util.stream.IntStream;

/** The bands of a comodulogram. */
public record CouplingGrid(List<Band> phaseBands, List<Band> amplitudeBands) {
  /** One phase band with one amplitude band, by their places in the grid. */
  public record Pair(int phase, int amplitude) {}

  /** Amplitude runs fastest. */
  public List<Pair> pairs() {
    int amplitudes = amplitudeBands.size();
    return IntStream.range(0, phaseBands.size() * amplitudes)
        .mapToObj(index -> new Pair(index / amplitudes, index % amplitudes))
        .toList();
  }

  public List<Pair> validPairs() {
    return pairs().stream().filter(this::isValid).toList();
  }

  /** Whether the amplitude band can show a modulation at the phase frequency, and nothing else. */
  public boolean isValid(Pair pair) {
    Band amplitude = amplitudeBands.get(pair.amplitude);
    return CouplingMethod.isWideEnough(amplitude, phaseHz(pair))
        && CouplingMethod.isClearOf(amplitude, phaseHz(pair));
  }

  public double phaseHz(Pair pair) {
    return phaseBands.get(pair.phase).centreHz();
  }

  public double amplitudeHz(Pair pair) {
    return amplitudeBands.get(pair.amplitude).centreHz();
  }

  public double slowestHz() {
    return phaseBands.getFirst().centreHz();
  }

  public double shortestWindowSeconds() {
    return CouplingMethod.FEWEST_CYCLES / slowestHz();
  }

  /** Refuses a window with too few slow cycles, in which any signal looks coupled. */
  public void checkWindow(double seconds) {
    if (!(seconds >= shortestWindowSeconds() && Double.isFinite(seconds))) {
      throw new BadInputException(
          Text.format(
              "a coupling window of %s s holds under %d cycles of %s Hz; give %s s or more",
              Text.number(seconds),
              CouplingMethod.FEWEST_CYCLES,
              Text.number(slowestHz()),
              Text.number(Math.ceil(shortestWindowSeconds()))));
    }
  }

  /** From the lowest to the highest amplitude frequency, or the band itself if there is one. */
  public Band amplitudeRange() {
    return amplitudeBands.size() == 1
        ? amplitudeBands.getFirst()
        : new Band(amplitudeBands.getFirst().centreHz(), amplitudeBands.getLast().centreHz());
  }
}

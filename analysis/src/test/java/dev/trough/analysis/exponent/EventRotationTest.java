package dev.trough.analysis.exponent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.analysis.numeric.Trace;
import dev.trough.core.Band;
import dev.trough.fixtures.spectral.RotatingTrials;
import dev.trough.formats.internal.stretch.Span;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventRotationTest {
  private static final RotatingTrials PUBLISHED = new RotatingTrials(88, 1000);

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void findsAPlantedRotation(long seed) {
    ChannelRotation found = analyse(PUBLISHED, PUBLISHED.signal(0.3, seed), List.of());
    double rotation = found.test().meanDifference();
    System.out.printf(
        "rotation %.3f about %.1f Hz (mode: %.1f Hz)%n",
        rotation, found.intersectionHz(), found.intersectionModeHz());
    assertThat(rotation).isCloseTo(0.3, within(0.08));
    assertThat(found.intersectionHz()).isCloseTo(28, within(8.0));
    assertThat(found.intersectionModeHz()).isCloseTo(28, within(15.0));
    assertThat(found.test().p()).isLessThan(1e-5);
    assertThat(found.powerChange().significantAt(45)).isTrue();
    assertThat(found.powerChange().significantAt(14)).isFalse();
    assertThat(found.peaks()).isEmpty();
  }

  @Test
  void falsePositivesComeAtTheNominalRate() {
    RotatingTrials design = new RotatingTrials(16, 320);
    List<ChannelRotation> runs =
        IntStream.range(0, 400)
            .mapToObj(seed -> analyse(design, design.signal(0, seed), List.of()))
            .toList();
    long rotations = runs.stream().filter(run -> run.test().p() < 0.05).count();
    long changes =
        runs.stream()
            .map(ChannelRotation::powerChange)
            .filter(change -> IntStream.range(0, change.p().length).anyMatch(change::significantAt))
            .count();
    System.out.printf("of 400 null runs: %d rotations, %d power changes%n", rotations, changes);
    // The central 99 % of a binomial count with a mean of 20.
    assertThat(rotations).isBetween(10L, 32L);
    assertThat(changes).isLessThanOrEqualTo(32);
  }

  @Test
  void aToneTurnsOnlyThePublishedFitAndTheControlAccountsForThat() {
    double[] signal = PUBLISHED.signalWithTone(84, 6, 1);
    ChannelRotation withoutPeaks = analyse(PUBLISHED, signal, List.of());
    System.out.printf("tone: rotation without peaks %.3f%n", withoutPeaks.test().meanDifference());
    assertThat(withoutPeaks.test().meanDifference()).isCloseTo(0, within(0.1));

    ChannelRotation found = analyse(PUBLISHED, signal, List.of(), true);
    System.out.printf(
        "tone: rotation %.3f, control %.3f, %s%n",
        found.test().meanDifference(), found.controlRotation(), found.peaks());
    assertThat(found.peaks()).hasSize(1);
    assertThat(found.peaks().getFirst().centreHz()).isCloseTo(84, within(2.0));
    assertThat(found.peaks().getFirst().powerChange()).isCloseTo(6 * 6 / 2.0, within(4.0));
    assertThat(found.test().meanDifference()).isGreaterThan(0.2);
    assertThat(found.controlRotation()).isCloseTo(found.test().meanDifference(), within(0.08));
  }

  @Test
  void findsAnAlphaRhythmThatTheEventBlocks() {
    double[] signal = PUBLISHED.signal(0, 2);
    double[] withAlpha = PUBLISHED.signalWithTone(10, 15, 2);
    Arrays.setAll(
        signal, i -> 2 * signal[i] - withAlpha[i] + 15 * Math.sin(2 * Math.PI * 10 * i / 1000));

    ChannelRotation found = analyse(PUBLISHED, signal, List.of());

    System.out.printf(
        "alpha: rotation %.3f, control %.3f, %s%n",
        found.test().meanDifference(), found.controlRotation(), found.peaks());
    assertThat(found.peaks()).hasSize(1);
    assertThat(found.peaks().getFirst().centreHz()).isCloseTo(10, within(1.5));
    assertThat(found.peaks().getFirst().powerChange()).isNegative();
    assertThat(found.test().meanDifference()).isCloseTo(0, within(0.1));
    assertThat(found.controlRotation()).isCloseTo(found.test().meanDifference(), within(0.1));
  }

  @Test
  void countsRejectedAndIncompleteTrials() {
    RotatingTrials design = new RotatingTrials(5, 500);
    int[] events = design.eventSamples();
    List<Rejection> spikes =
        List.of(
            new Rejection(new Span(events[0] + 20, events[0] + 21), ""),
            new Rejection(new Span(events[1] + 330, events[1] + 331), ""));
    double[] signal = Arrays.copyOf(design.signal(0, 1), events[4] + 100);

    ChannelRotation found = analyse(design, signal, spikes);

    assertThat(found.trials()).hasSize(3);
    assertThat(found.rejectedTrials()).isEqualTo(1);
    assertThat(found.incompleteTrials()).isEqualTo(1);
  }

  private static ChannelRotation analyse(
      RotatingTrials design, double[] signal, List<Rejection> rejections) {
    return analyse(design, signal, rejections, false);
  }

  private static ChannelRotation analyse(
      RotatingTrials design, double[] signal, List<Rejection> rejections, boolean asPublished) {
    Band range = new Band(10, 100);
    ExponentSettings settings =
        new ExponentSettings(range, range, 3, Tapers.PUBLISHED, asPublished);
    return new EventRotation(settings, TrialSettings.PUBLISHED, design.rateHz())
        .of(Trace.of("G1", design.rateHz(), signal), design.eventSamples(), rejections);
  }
}

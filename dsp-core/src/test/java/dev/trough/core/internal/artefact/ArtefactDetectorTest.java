package dev.trough.core.internal.artefact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.core.Frame;
import dev.trough.core.filter.Biquad;
import dev.trough.core.filter.BiquadCascade;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.PlantedArtefact;
import dev.trough.fixtures.PlantedArtefact.Kind;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.epilepsy.PlantedSpike;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArtefactDetectorTest {
  private static final List<String> LABELS = List.of("Fp1", "T7", "Cz", "O1", "O2");
  private static final double SECONDS = 40;

  private final SplittableRandom random = new SplittableRandom(1);

  private record Found(Artefact kind, String label, double from, double to) {
    boolean is(Artefact wanted, String on, double start, double end) {
      return kind == wanted
          && label.equals(on)
          && from <= start + 0.1
          && from > start - 0.6
          && to >= end - 0.1
          && to < end + 1.6;
    }
  }

  private static SignalInfo info(double rateHz) {
    return new SignalInfo(LABELS.stream().map(Channel::eeg).toList(), rateHz);
  }

  private static float[] eeg(double rateHz, double gammaMicrovolts) {
    return new SyntheticEeg(LABELS.size(), rateHz, 7)
        .withRhythms(20, 8, gammaMicrovolts)
        .withMains(50, 30)
        .withOffset(20_000, 100)
        .nextFrames((int) (SECONDS * rateHz));
  }

  private static List<Found> search(float[] frames, double rateHz) {
    List<Found> found = new ArrayList<>();
    ArtefactDetector detector =
        new ArtefactDetector(
            info(rateHz),
            (kind, channel, start, end) ->
                found.add(new Found(kind, LABELS.get(channel), start / rateHz, end / rateHz)));
    Frame frame = new Frame(LABELS.size());
    for (int offset = 0; offset < frames.length; offset += LABELS.size()) {
      frame.copyFrom(frames, offset);
      detector.push(frame);
    }
    detector.restart();
    return found;
  }

  @ParameterizedTest
  @ValueSource(doubles = {128, 250, 1000})
  void namesEachKindWithItsTimeAndChannels(double rateHz) {
    float[] frames = eeg(rateHz, 4);
    new PlantedArtefact(Kind.MUSCLE, 10, 1.5, 30)
        .addTo(frames, new double[] {0, 1, 0, 0, 0}, rateHz, random);
    new PlantedArtefact(Kind.BLINK, 16, 0.3, 200)
        .addTo(frames, new double[] {1, 0.1, 0.1, 0, 0}, rateHz, random);
    new PlantedArtefact(Kind.POP, 22, 1, -300)
        .addTo(frames, new double[] {0, 0, 0, 1, 0}, rateHz, random);
    new PlantedArtefact(Kind.MOVEMENT, 30, 1.5, 600)
        .addTo(frames, new double[] {1, 1, 1, 1, 1}, rateHz, random);

    List<Found> found = search(frames, rateHz);

    assertThat(found)
        .filteredOn(it -> it.from < 15)
        .anyMatch(it -> it.is(Artefact.MUSCLE, "T7", 10, 11.5))
        .allMatch(it -> it.from > 9.4 && it.to < 12);
    assertThat(found)
        .filteredOn(it -> it.from > 15 && it.from < 21)
        .anyMatch(it -> it.is(Artefact.BLINK, "Fp1", 16, 16.3))
        .noneMatch(it -> it.label.startsWith("O"));
    assertThat(found)
        .filteredOn(it -> it.from > 21 && it.from < 29)
        .anyMatch(it -> it.is(Artefact.POP, "O1", 22, 22.5))
        .allMatch(it -> it.label.equals("O1"));
    for (String label : LABELS) {
      assertThat(found).anyMatch(it -> it.is(Artefact.MOVEMENT, label, 30, 31.5));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {128, 160, 500})
  void takesNeitherGammaNorSpikesForArtefacts(double rateHz) {
    assertThat(search(eeg(rateHz, 20), rateHz)).isEmpty();

    float[] frames = eeg(rateHz, 4);
    new PlantedArtefact(Kind.GAMMA, 6, 1, 40)
        .addTo(frames, new double[] {0, 0, 1, 1, 1}, rateHz, random);
    for (int i = 0; i < 24; i++) {
      new PlantedSpike(9 + 1.213 * i, 3, i % 2 == 0 ? -500 : 150, 20 + 10 * (i % 6), 1)
          .addTo(frames, LABELS.size(), rateHz);
    }
    assertThat(search(frames, rateHz)).isEmpty();
  }

  @Test
  void tellsMuscleFromGammaInEegThatHasBeenLowPassed() {
    float[] frames = new SyntheticEeg(LABELS.size(), 500, 7).nextFrames(30 * 500);
    new PlantedArtefact(Kind.MUSCLE, 10, 1, 60)
        .addTo(frames, new double[] {0, 1, 0, 0, 0}, 500, random);
    new BiquadCascade(LABELS.size(), Biquad.butterworthLowPass(500, 42, 5))
        .process(frames, frames, 30 * 500);
    new PlantedArtefact(Kind.GAMMA, 20, 1, 20)
        .addTo(frames, new double[] {1, 1, 0.5, 0.5, 1}, 500, random);

    assertThat(search(frames, 500))
        .anyMatch(it -> it.is(Artefact.MUSCLE, "T7", 10.1, 11))
        .noneMatch(it -> it.from > 12);
  }

  @Test
  void aGapIsNoArtefactEvenIfTheLevelDiffersAfterIt() {
    float[] frames = eeg(250, 4);
    for (int at = frames.length / 2; at < frames.length; at++) {
      frames[at] = at < frames.length / 2 + 35 ? Float.NaN : frames[at] + 3000;
    }
    assertThat(search(frames, 250)).isEmpty();
  }

  @Test
  void allocatesNothing() {
    float[] frames = eeg(250, 4);
    double onset = 0;
    for (Kind kind : Kind.values()) {
      onset += 5;
      new PlantedArtefact(kind, onset, 1, 600)
          .addTo(frames, new double[] {1, 0.2, 0, 0, 0}, 250, random);
    }
    frames[77] = Float.NaN;
    int[] seen = {0};
    ArtefactDetector detector = new ArtefactDetector(info(250), (_, _, _, _) -> seen[0]++);
    Frame frame = new Frame(LABELS.size());
    int[] offset = {0};
    Runnable step =
        () -> {
          frame.copyFrom(frames, offset[0]);
          offset[0] = (offset[0] + LABELS.size()) % frames.length;
          detector.push(frame);
        };
    assertThat(Allocations.bytesAfterWarmUp(20_000, step)).isZero();
    assertThat(seen[0]).isPositive();
  }
}

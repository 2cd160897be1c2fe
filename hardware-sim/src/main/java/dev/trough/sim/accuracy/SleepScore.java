package dev.trough.sim.accuracy;

import dev.trough.bridge.file.Recordings;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.Band;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.PhaseErrors;
import dev.trough.fixtures.PlainMss;
import dev.trough.fixtures.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The example slow-wave protocol on excerpts of the DREAMS database, against their hypnograms. */
public final class SleepScore {
  public static final Path PROTOCOL =
      SharedData.checkout().resolve("examples/protocols/slow-wave-clicks.toml");

  private static final Band BAND = new Band(0.5, 1.5);
  private static final Band TROUGH_BAND = new Band(0.25, 4);
  private static final double TROUGH_MICROVOLTS = -75;
  private static final double EPOCH_SECONDS = 5;
  private static final int STAGES = 6;
  private static final int AWAKE = 5;

  /** One excerpt's central channel. */
  public record Excerpt(double[] microvolts, double rateHz) {
    public static Excerpt read(int number) throws IOException {
      Path text = SharedData.path("sleep/excerpt" + number + ".txt");
      if (Files.exists(text)) {
        return new Excerpt(numbers(text), number == 1 ? 100 : 200);
      }
      try (Recording recording =
          Recordings.open(text.resolveSibling("excerpt" + number + ".edf"))) {
        int channel = recording.info().indexOf("C3-A1");
        float[] frame = new float[recording.info().channelCount()];
        double[] microvolts = new double[(int) recording.samples()];
        for (int sample = 0; recording.read(frame, 1) == 1; sample++) {
          microvolts[sample] = frame[channel];
        }
        return new Excerpt(microvolts, recording.info().rateHz());
      }
    }

    public float[] frames() {
      float[] frames = new float[microvolts.length];
      for (int sample = 0; sample < frames.length; sample++) {
        frames[sample] = (float) microvolts[sample];
      }
      return frames;
    }
  }

  private final TriggerPlan plan;
  private final PhaseErrors errors = new PhaseErrors();
  private final int[] trials = new int[STAGES];
  private final double[] minutes = new double[STAGES];
  private int afterTrough;

  /** With single clicks, or with the example's pairs, after which the next trial comes later. */
  public SleepScore(boolean inPairs, int... excerpts) throws IOException {
    TriggerPlan pairs =
        TriggerPlan.protocol(PROTOCOL).withChange("signal.channel", "Ch1").withChange("seed", "1");
    plan = inPairs ? pairs : pairs.withChange("condition.train-ms", "0");
    for (int number : excerpts) {
      add(
          Excerpt.read(number),
          numbers(SharedData.path("sleep/Hypnogram_excerpt" + number + ".txt")));
    }
  }

  private static double[] numbers(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .skip(1)
        .filter(line -> !line.isBlank())
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private void add(Excerpt excerpt, double[] stages) throws IOException {
    double rateHz = excerpt.rateHz();
    ExactPhase truth = new ExactPhase(excerpt.microvolts(), rateHz, BAND);
    double[] slow =
        PlainMss.analytic(excerpt.microvolts(), rateHz, TROUGH_BAND.lowHz(), TROUGH_BAND.highHz())[
            0];
    for (TriggerRow row : GivenTrials.in(MemoryRecording.of(1, rateHz, excerpt.frames()), plan)) {
      int sample = (int) (row.onsetSeconds() * rateHz);
      errors.add(truth.radiansAt(row.onsetSeconds()) - Math.toRadians(row.targetDegrees()));
      boolean isDeep =
          Arrays.stream(slow, sample - (int) rateHz, sample)
              .anyMatch(value -> value <= TROUGH_MICROVOLTS);
      afterTrough += isDeep ? 1 : 0;
      trials[(int) stages[(int) (row.onsetSeconds() / EPOCH_SECONDS)]]++;
    }
    for (double stage : stages) {
      minutes[(int) stage] += EPOCH_SECONDS / 60;
    }
  }

  public PhaseErrors errors() {
    return errors;
  }

  /** Of the trials, those with −75 µV or less in the second before, by a zero-phase filter. */
  public double shareAfterTrough() {
    return (double) afterTrough / errors.count();
  }

  public double perMinuteAwake() {
    return trials[AWAKE] / minutes[AWAKE];
  }

  /** The hypnograms have the older stages 3 and 4, as 1 and 0. */
  public double perMinuteInN3() {
    return (trials[0] + trials[1]) / (minutes[0] + minutes[1]);
  }
}

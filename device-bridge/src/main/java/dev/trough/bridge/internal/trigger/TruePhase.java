package dev.trough.bridge.internal.trigger;

import dev.trough.bridge.internal.protocol.Protocol;
import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.bridge.stage.SignalReader;
import dev.trough.core.filter.ComplexTaps;
import dev.trough.core.filter.FirDesign;
import dev.trough.core.signal.Marker;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.DoubleConsumer;
import java.util.function.ObjDoubleConsumer;

/**
 * Scores each row with the exact filter, at the very moment of its stimulus, once the signal after
 * it has come. A row is left unscored if lost samples, or a stimulus that left an artefact, are in
 * the filter's reach. Where many stimuli leave one, none is trusted not to.
 */
final class TruePhase implements SignalReader {
  /** An artefact is looked for from just before a stimulus until this long after its pulse. */
  private static final double ARTEFACT_SECONDS = 0.05;

  private static final double EARLY_SECONDS = 0.01;
  private static final double BACKGROUND_SECONDS = 1;

  /** How late a row may come, and still be scored. */
  private static final double SPARE_SECONDS = 12;

  /** An artefact steps or swings this many times as far as anything in the second before it. */
  private static final double ARTEFACT_RATIO = 2.5;

  /** Among so many there is no background left to judge by. */
  private static final int MOST_STIMULI_IN_REACH = 200;

  /** Where stimuli leave fewer between them, the last background that had so many is used. */
  private static final int LEAST_BACKGROUND_WINDOWS = 10;

  private static final double USUAL_ARTEFACT_SHARE = 1.0 / 3;
  private static final String SPOILED =
      "the stimulus leaves an artefact in the trigger signal; sham trials give the true phase";

  private record Waiting(int number, double onset, TriggerRow row) {
    boolean isAimed() {
      return row.outcome() != TriggerRow.Outcome.WITHHELD && row.pulse() == 1;
    }
  }

  private static final class Stimulus {
    final double onset;
    boolean judged;
    boolean hasArtefact;

    Stimulus(double onset) {
      this.onset = onset;
    }
  }

  private final ComplexTaps taps;
  private final boolean fromTarget;
  private final int reach;
  private final int earlySamples;
  private final int artefactSamples;
  private final int backgroundSamples;
  private final float[] history;
  private final Queue<Waiting> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(Waiting::onset));
  private final Deque<Stimulus> stimuli = new ArrayDeque<>();
  private final PhaseTally clean = new PhaseTally();
  private final PhaseTally unstimulated = new PhaseTally();
  private final BitSet nearStimulus = new BitSet();
  private float[] degrees = new float[0];
  private ObjDoubleConsumer<TriggerRow> scored = (_, _) -> {};
  private DoubleConsumer samples = _ -> {};
  private int rows;
  private int judged;
  private int artefacts;
  private long nextSample;
  private double backgroundStep;
  private double backgroundSwing;

  TruePhase(double rateHz, Protocol protocol, Duration pulse) {
    fromTarget = !protocol.isShortForm() && protocol.followsPhase();
    taps = FirDesign.analytic(rateHz, protocol.band());
    reach = taps.length() / 2;
    earlySamples = (int) Math.ceil(EARLY_SECONDS * rateHz);
    double pulseSeconds = Math.min(pulse.toNanos() / 1e9, ARTEFACT_SECONDS);
    artefactSamples = earlySamples + (int) Math.ceil((ARTEFACT_SECONDS + pulseSeconds) * rateHz);
    backgroundSamples = (int) (BACKGROUND_SECONDS * rateHz);
    history = new float[taps.length() + backgroundSamples + (int) (SPARE_SECONDS * rateHz)];
    Arrays.fill(history, Float.NaN);
  }

  void onScored(ObjDoubleConsumer<TriggerRow> ofRows, DoubleConsumer ofSamples) {
    scored = ofRows;
    samples = ofSamples;
  }

  /** Returns the row's number. */
  synchronized int expect(double onset, TriggerRow row) {
    if (rows == degrees.length) {
      degrees = Arrays.copyOf(degrees, 2 * rows + 1024);
    }
    degrees[rows] = Float.NaN;
    waiting.add(new Waiting(rows, onset, row));
    if (row.outcome() == TriggerRow.Outcome.SENT) {
      stimuli.add(new Stimulus(onset));
    }
    return rows++;
  }

  synchronized double degrees(int number) {
    return isUsuallySpoiled() && nearStimulus.get(number) ? Double.NaN : degrees[number];
  }

  synchronized Health.Phases phases() {
    return isUsuallySpoiled()
        ? unstimulated.snapshot(SPOILED, fromTarget)
        : clean.snapshot("", fromTarget);
  }

  @Override
  public void onMarker(Marker marker) {}

  @Override
  public void onFrame(long sample, float[] values) {
    if (sample != nextSample) {
      Arrays.fill(history, Float.NaN);
    }
    nextSample = sample + 1;
    history[slot(sample)] = values[0];
    samples.accept(values[0]);
    scoreUpTo(sample - reach - artefactSamples - 1);
  }

  /**
   * No more samples will come, so a stimulus at the edge of a filter is judged by what there is.
   */
  void finish() {
    scoreUpTo(Long.MAX_VALUE);
  }

  private void scoreUpTo(long onset) {
    while (!waiting.isEmpty() && waiting.element().onset() < onset) {
      Waiting next = waiting.remove();
      score(next);
      scored.accept(next.row(), degrees(next.number()));
    }
  }

  private synchronized void score(Waiting row) {
    while (!stimuli.isEmpty()
        && stimuli.getFirst().onset < row.onset() - reach - artefactSamples - backgroundSamples) {
      stimuli.removeFirst();
    }
    if (stimuli.size() > MOST_STIMULI_IN_REACH) {
      return;
    }
    boolean isNear = false;
    boolean isSpoiled = false;
    for (Stimulus stimulus : stimuli) {
      if (stimulus.onset - earlySamples <= row.onset() + reach
          && stimulus.onset + artefactSamples >= row.onset() - reach) {
        isNear = true;
        isSpoiled |= hasArtefact(stimulus);
      }
    }
    double radians = isSpoiled ? Double.NaN : phaseAt(row.onset());
    degrees[row.number()] =
        (float) Math.toDegrees(radians - Math.TAU * Math.floor(radians / Math.TAU));
    nearStimulus.set(row.number(), isNear);
    double tallied = fromTarget ? radians - Math.toRadians(row.row().targetDegrees()) : radians;
    if (row.isAimed() && !Double.isNaN(tallied)) {
      clean.add(tallied);
      if (!isNear) {
        unstimulated.add(tallied);
      }
    }
  }

  private boolean isUsuallySpoiled() {
    return artefacts > USUAL_ARTEFACT_SHARE * judged;
  }

  private boolean hasArtefact(Stimulus stimulus) {
    if (!stimulus.judged && stimulus.onset + artefactSamples < nextSample) {
      long start = (long) stimulus.onset - earlySamples;
      double mostStep = 0;
      double mostSwing = 0;
      int windows = 0;
      for (long from = start - backgroundSamples;
          from + artefactSamples <= start;
          from += earlySamples) {
        double step = isClear(from) ? largestStep(from) : Double.NaN;
        if (!Double.isNaN(step)) {
          mostStep = Math.max(mostStep, step);
          mostSwing = Math.max(mostSwing, swing(from));
          windows++;
        }
      }
      if (windows >= LEAST_BACKGROUND_WINDOWS) {
        backgroundStep = mostStep;
        backgroundSwing = mostSwing;
      }
      // A stand-in just after a stimulus is most likely the amplifier on its rail.
      stimulus.hasArtefact =
          !(largestStep(start) <= ARTEFACT_RATIO * backgroundStep
              && swing(start) <= ARTEFACT_RATIO * backgroundSwing);
      stimulus.judged = true;
      judged++;
      artefacts += stimulus.hasArtefact ? 1 : 0;
    }
    return stimulus.hasArtefact;
  }

  /** Whether the window from this sample overlaps that of no stimulus. */
  private boolean isClear(long from) {
    return stimuli.stream()
        .noneMatch(other -> Math.abs(other.onset - earlySamples - from) < artefactSamples);
  }

  private double largestStep(long from) {
    double largest = 0;
    for (long sample = from + 1; sample <= from + artefactSamples; sample++) {
      largest = Math.max(largest, Math.abs(at(sample) - at(sample - 1)));
    }
    return largest;
  }

  private double swing(long from) {
    double largest = 0;
    for (long sample = from + 1; sample <= from + artefactSamples; sample++) {
      largest = Math.max(largest, Math.abs(at(sample) - at(from)));
    }
    return largest;
  }

  private double phaseAt(double onset) {
    long before = (long) Math.floor(onset);
    double first = phaseOf(before);
    double turn = phaseOf(before + 1) - first;
    return first + (onset - before) * (turn - Math.TAU * Math.rint(turn / Math.TAU));
  }

  private double phaseOf(long sample) {
    double real = 0;
    double imaginary = 0;
    for (int tap = 0; tap < taps.length(); tap++) {
      double value = at(sample + reach - tap);
      real += taps.real()[tap] * value;
      imaginary += taps.imaginary()[tap] * value;
    }
    return Math.atan2(imaginary, real);
  }

  private float at(long sample) {
    return sample >= nextSample || sample < nextSample - history.length
        ? Float.NaN
        : history[slot(sample)];
  }

  private int slot(long sample) {
    return Math.floorMod(sample, history.length);
  }
}

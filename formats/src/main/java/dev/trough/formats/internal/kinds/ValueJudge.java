package dev.trough.formats.internal.kinds;

import dev.trough.formats.internal.TimeStamps;
import dev.trough.formats.internal.kinds.LabelSet.Claim;
import dev.trough.formats.internal.kinds.ValueProfile.Shape;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds, among channels whose labels leave it open, those whose values are no EEG. The firmer a
 * label's claim, the more it takes: a named electrode stays EEG whatever it holds.
 */
final class ValueJudge {
  /** A channel that is EEG so far. */
  record Candidate(
      int index, Claim claim, boolean nameless, boolean statesVoltage, ValueProfile values) {}

  private static final int AXES = 3;
  private static final int LEADING_ELECTRODES = 4;

  /** In µV, below an electrode's noise. In g, volts or degrees, above a sensor's. */
  private static final double SMALL_STEP = 0.25;

  private static final double SMALL_RATIO = 20;
  private static final double NEIGHBOUR_RATIO = 4;
  private static final double STRANGER_RATIO = 10;

  private final List<Candidate> candidates;
  private final List<Candidate> models;
  private final DoubleSummaryStatistics modelSteps;
  private final double usualStep;
  private final boolean fractional;
  private final Map<Integer, Shape> verdicts = new TreeMap<>();

  private ValueJudge(List<Candidate> candidates) {
    this.candidates = candidates;
    models = models(candidates.stream().filter(c -> c.values().shape() == Shape.SIGNAL).toList());
    modelSteps = models.stream().mapToDouble(ValueJudge::step).summaryStatistics();
    usualStep = TimeStamps.median(models.stream().mapToDouble(ValueJudge::step));
    long whole = models.stream().filter(model -> model.values().isWhole()).count();
    fractional = 2 * whole < models.size() && !models.getFirst().values().isWhole();
  }

  /** What each channel that is no EEG looks like, under its index. */
  static Map<Integer, Shape> judge(List<Candidate> candidates) {
    ValueJudge judge = new ValueJudge(candidates);
    if (judge.models.isEmpty()) {
      judge.findNamelessCounters();
    } else {
      candidates.forEach(judge::judgeAlone);
      judge.judgeByPlace(candidates.stream().filter(c -> c.claim() == Claim.NUMBER).toList());
    }
    return judge.verdicts;
  }

  /** The channels that show what EEG looks like here: named electrodes, or else the first few. */
  private static List<Candidate> models(List<Candidate> signals) {
    List<Candidate> named = signals.stream().filter(ValueJudge::isNamedElectrode).toList();
    if (!named.isEmpty() || signals.isEmpty()) {
      return named;
    }
    boolean sensorFirst =
        signals.size() > AXES
            && signals.stream().limit(AXES).allMatch(c -> isSmall(c, step(signals.get(AXES))));
    List<Candidate> rest = signals.subList(sensorFirst ? AXES : 0, signals.size());
    double firstStep = step(rest.getFirst());
    return rest.stream()
        .limit(LEADING_ELECTRODES)
        .takeWhile(signal -> !isSmall(signal, firstStep))
        .toList();
  }

  /** With nothing like EEG in it, the file may hold test signals, which are left as they are. */
  private void findNamelessCounters() {
    List<Candidate> counters =
        candidates.stream().filter(c -> c.values().shape() == Shape.COUNTER).toList();
    if (counters.size() < candidates.size()) {
      counters.stream().filter(Candidate::nameless).forEach(c -> exclude(c, Shape.COUNTER));
    }
  }

  private void judgeAlone(Candidate candidate) {
    Shape shape = shapeBesideModels(candidate);
    boolean excluded =
        switch (candidate.claim()) {
          case ELECTRODE -> false;
          case CONTACT -> shape == Shape.COUNTER;
          case NUMBER -> !isLive(shape) && !(shape == Shape.FLAT && maySwitchOff(candidate));
          case NONE -> !isLive(shape);
        };
    if (excluded) {
      exclude(candidate, shape);
    }
  }

  /** Whether being constant is better explained by an electrode that is not in use. */
  private static boolean maySwitchOff(Candidate candidate) {
    return candidate.statesVoltage() || (!candidate.nameless() && candidate.values().isEmpty());
  }

  private Shape shapeBesideModels(Candidate candidate) {
    Shape shape = candidate.values().shape();
    boolean stranger =
        candidate.claim() == Claim.NONE
            && isNamedElectrode(models.getFirst())
            && !resemblesModels(candidate, STRANGER_RATIO);
    boolean counted = fractional && candidate.values().isWhole();
    return shape == Shape.SIGNAL && (stranger || counted || isSmall(candidate, usualStep))
        ? Shape.SENSOR
        : shape;
  }

  /**
   * Devices write their electrodes side by side, and sensors after them. So a dead channel between
   * electrodes is one too, and a gyroscope behind an accelerometer is none, however lively.
   */
  private void judgeByPlace(List<Candidate> numbered) {
    boolean eegSeen = false;
    for (int start = 0; start < numbered.size(); ) {
      int blockStart = endOfRun(numbered, start, true);
      int end = endOfRun(numbered, blockStart, false);
      List<Candidate> gap = numbered.subList(start, blockStart);
      List<Candidate> block = numbered.subList(blockStart, end);
      if (eegSeen && !block.isEmpty() && !judgeLaterBlock(gap, block)) {
        block.forEach(this::excludeAsSensor);
      }
      eegSeen |= block.stream().anyMatch(c -> c.values().shape() == Shape.SIGNAL);
      start = end;
    }
  }

  /** Returns whether the block is EEG, and if so takes back the dead electrodes before it. */
  private boolean judgeLaterBlock(List<Candidate> gap, List<Candidate> block) {
    boolean alike = block.stream().anyMatch(c -> resemblesModels(c, NEIGHBOUR_RATIO));
    boolean dead = gap.stream().allMatch(c -> c.values().shape() == Shape.FLAT);
    boolean live = block.stream().anyMatch(c -> isLive(c.values().shape()));
    boolean eeg =
        gap.size() < AXES ? alike || (dead && live) : alike && (dead || block.size() > AXES);
    if (eeg && (dead || gap.size() < AXES)) {
      gap.stream().filter(ValueJudge::mayBeDead).forEach(c -> verdicts.remove(c.index()));
    }
    return eeg;
  }

  /** Flat, or with only a trace of noise. */
  private static boolean mayBeDead(Candidate candidate) {
    Shape shape = candidate.values().shape();
    return shape == Shape.FLAT || (shape != Shape.COUNTER && !candidate.values().isWhole());
  }

  private int endOfRun(List<Candidate> numbered, int start, boolean excluded) {
    int end = start;
    while (end < numbered.size() && verdicts.containsKey(numbered.get(end).index()) == excluded) {
      end++;
    }
    return end;
  }

  private void excludeAsSensor(Candidate candidate) {
    Shape shape = candidate.values().shape();
    exclude(candidate, shape == Shape.SIGNAL ? Shape.SENSOR : shape);
  }

  private void exclude(Candidate candidate, Shape shape) {
    verdicts.put(candidate.index(), shape);
  }

  private boolean resemblesModels(Candidate candidate, double ratio) {
    return candidate.values().shape() == Shape.SIGNAL
        && step(candidate) >= modelSteps.getMin() / ratio
        && step(candidate) <= modelSteps.getMax() * ratio;
  }

  private static boolean isSmall(Candidate candidate, double electrodeStep) {
    return step(candidate) < Math.min(SMALL_STEP, electrodeStep / SMALL_RATIO);
  }

  private static boolean isLive(Shape shape) {
    return shape == Shape.SIGNAL || shape == Shape.RAILED;
  }

  private static boolean isNamedElectrode(Candidate candidate) {
    return candidate.claim() == Claim.ELECTRODE || candidate.claim() == Claim.CONTACT;
  }

  private static double step(Candidate candidate) {
    return candidate.values().typicalStep();
  }
}

package dev.trough.analysis.contacts;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.internal.layout.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The brightness along a shaft, and the evenly spaced contacts that show in it as beads. */
final class ShaftProfile {
  private static final double STEP_MILLIMETRES = 0.2;
  private static final double[] RING_MILLIMETRES = {0.4, 0.8, 1.2};
  private static final int SPOKES = 8;
  private static final double SMOOTHING_MILLIMETRES = 0.4;
  private static final double BOLT_RADIUS_MILLIMETRES = 1.5;
  private static final double SURROUND_MILLIMETRES = 2.6;
  private static final double BOLT_MILLIMETRES = 4;
  private static final double BOLT_BLUR_MILLIMETRES = 1;
  private static final int FEWEST_CONTACTS = 4;

  /** How far a bead must rise above both its necks, as a share of its height. */
  private static final double LEAST_RELIEF = 0.05;

  private static final double LEAST_RELIEF_AT_KNOWN_PITCH = 0.025;

  private static final double LEAST_SHARE_OF_USUAL_RELIEF = 0.2;

  /** Below this relief, as across thick slices, contacts are told from the lead by brightness. */
  private static final double CLEAR_RELIEF = 0.2;

  private static final double CONTACT_SHARE_OF_USUAL_HEIGHT = 0.78;
  private static final double DIMMEST_SHARE_OF_THRESHOLD = 0.4;

  /** As where another shaft crosses. */
  private static final int MOST_BLURRED_IN_A_ROW = 3;

  /** Contacts dim by degrees, where the lead begins at once. */
  private static final double SHARE_OF_LAST_CONTACT = 0.62;

  private static final double SLACK_PER_PITCH = 0.1;
  private static final double WIDEST_GAP_MILLIMETRES = 15;
  private static final double PITCH_STEP_MILLIMETRES = 0.05;

  /** Contacts at even steps. */
  record Run(double first, double pitch, int count) {
    double at(double index) {
      return first + index * pitch;
    }

    double last() {
      return at(count - 1);
    }

    DoubleStream places() {
      return IntStream.range(0, count).mapToDouble(this::at);
    }
  }

  private final double from;
  private final double threshold;
  private final double[] core;
  private final double[] disc;
  private final boolean[] inBolt;

  ShaftProfile(CtVolume ct, Centreline line, double from, double to, double threshold) {
    this.from = from;
    this.threshold = threshold;
    int steps = (int) ((to - from) / STEP_MILLIMETRES) + 1;
    List<Vector3> spokes =
        IntStream.range(0, SPOKES)
            .mapToObj(spoke -> line.across(2 * Math.PI * spoke / SPOKES))
            .toList();
    core = new double[steps];
    double[] sums = new double[steps];
    double[] rim = new double[steps];
    for (int step = 0; step < steps; step++) {
      Vector3 centre = line.at(from + step * STEP_MILLIMETRES);
      DoubleFunction<double[]> ring =
          radius ->
              spokes.stream()
                  .mapToDouble(spoke -> ct.valueAt(centre.plus(spoke.times(radius))))
                  .toArray();
      core[step] = ct.valueAt(centre);
      // Else a lead would look like a contact where it passes through bone.
      double surround = Math.max(0, Statistics.median(ring.apply(SURROUND_MILLIMETRES)));
      for (double radius : RING_MILLIMETRES) {
        sums[step] += radius * Math.max(0, Statistics.mean(ring.apply(radius)) - surround);
      }
      rim[step] = Statistics.median(ring.apply(BOLT_RADIUS_MILLIMETRES));
    }
    disc = smoothed(sums);
    inBolt = wideStretches(rim);
  }

  /** In order, and empty if no beads show. Some electrodes have several runs, with gaps between. */
  List<Run> runs(double[] pitches, boolean pitchIsOpen) {
    List<Run> runs = new ArrayList<>();
    Optional<Run> next =
        clearest(pitches, runs, pitchIsOpen ? LEAST_RELIEF : LEAST_RELIEF_AT_KNOWN_PITCH);
    while (next.isPresent()) {
      runs.add(grown(next.get(), runs, pitchIsOpen && runs.isEmpty()));
      next = clearest(new double[] {runs.getFirst().pitch()}, runs, LEAST_RELIEF_AT_KNOWN_PITCH);
    }
    runs.sort(Comparator.comparingDouble(Run::first));
    return runs;
  }

  static double[] pitchesBetween(double least, double most) {
    return DoubleStream.iterate(
            least, pitch -> pitch <= most, pitch -> pitch + PITCH_STEP_MILLIMETRES)
        .toArray();
  }

  /** Of a bolt or a lead: the brightness of the metal on the line between two places. */
  double metalBetween(double start, double end) {
    return IntStream.range(Math.max(0, index(start)), Math.min(disc.length, index(end)))
        .filter(step -> core[step] > threshold)
        .mapToDouble(step -> disc[step] * STEP_MILLIMETRES)
        .sum();
  }

  private double height(double place) {
    double position = Math.clamp((place - from) / STEP_MILLIMETRES, 0, disc.length - 1.001);
    int step = (int) position;
    return disc[step] + (position - step) * (disc[step + 1] - disc[step]);
  }

  /** The few contacts in a row whose faintest bead is clearest; near the runs so far, if any. */
  private Optional<Run> clearest(double[] pitches, List<Run> taken, double leastRelief) {
    Optional<Run> best = Optional.empty();
    double most =
        taken.isEmpty() ? 0 : 2 * LEAST_SHARE_OF_USUAL_RELIEF * usualRelief(taken.getFirst());
    for (double pitch : pitches) {
      for (int step = 0; step < disc.length; step++) {
        Run run = new Run(from + step * STEP_MILLIMETRES, pitch, FEWEST_CONTACTS);
        if (relief(run.first(), pitch) > most) {
          double faintest = run.places().map(place -> relief(place, pitch)).min().orElseThrow();
          if (faintest > most
              && run.places()
                  .allMatch(
                      place ->
                          isFree(place, taken)
                              && core[index(place)] > threshold
                              && relief(place, pitch) > leastRelief * height(place))
              && (taken.isEmpty() || taken.stream().anyMatch(other -> continues(run, other)))) {
            most = faintest;
            best = Optional.of(run);
          }
        }
      }
    }
    return best;
  }

  private boolean continues(Run run, Run other) {
    return gap(run, other) <= WIDEST_GAP_MILLIMETRES
        && usualHeight(run) > CONTACT_SHARE_OF_USUAL_HEIGHT * usualHeight(other);
  }

  /** Adds beads at either end while there are any, setting the steps anew after each. */
  private Run grown(Run seed, List<Run> taken, boolean pitchIsOpen) {
    Run run = settled(seed, pitchIsOpen);
    boolean grew = true;
    while (grew) {
      int after = stepsToBead(run, run.last(), 1, taken);
      int before = stepsToBead(run, run.first(), -1, taken);
      grew = before + after > 0;
      run =
          settled(new Run(run.at(-before), run.pitch(), run.count() + before + after), pitchIsOpen);
    }
    return run;
  }

  /**
   * 0 if there is none. Blurred contacts count only when two clear beads follow, or one at a tip.
   */
  private int stepsToBead(Run run, double end, int direction, List<Run> taken) {
    double step = direction * run.pitch();
    double last = Math.min(height(end), height(end - step));
    double least = LEAST_SHARE_OF_USUAL_RELIEF * usualRelief(run);
    for (int steps = 1; steps <= MOST_BLURRED_IN_A_ROW + 1; steps++) {
      double place = end + steps * step;
      if (!isFree(place, taken) || height(place) < SHARE_OF_LAST_CONTACT * last) {
        return 0;
      }
      boolean bright = height(place) > CONTACT_SHARE_OF_USUAL_HEIGHT * usualHeight(run);
      boolean isBead =
          reliefNear(place, run.pitch()) > least
              && (steps == 1
                  || reliefNear(place + step, run.pitch()) > least
                  || isDark(place + step));
      if (!isClear(run)) {
        return bright ? 1 : 0;
      }
      if (isBead) {
        return steps;
      }
    }
    return 0;
  }

  /** Moved and stretched a little, to where its beads stand out most. */
  private Run settled(Run run, boolean pitchIsOpen) {
    // Kept between the usual neck and top, the dark past a tip and a crossing shaft do not pull.
    double top = usualHeight(run);
    double neck = top - usualRelief(run);
    DoubleUnaryOperator bounded = place -> Math.clamp(height(place), neck, top + (top - neck) / 2);
    Run best = run;
    double most = Double.NEGATIVE_INFINITY;
    int reach = 6;
    for (int first = -reach; first <= reach; first++) {
      for (int last = pitchIsOpen ? -reach : first; last <= (pitchIsOpen ? reach : first); last++) {
        Run tried =
            new Run(
                run.first() + first * PITCH_STEP_MILLIMETRES,
                run.pitch() + (last - first) * PITCH_STEP_MILLIMETRES / (run.count() - 1),
                run.count());
        double score = tried.places().map(place -> beading(bounded, place, run.pitch())).sum();
        if (score > most) {
          most = score;
          best = tried;
        }
      }
    }
    return best;
  }

  /** One cycle of a cosine, which centres on a bead even where its top is flat. */
  private static double beading(DoubleUnaryOperator height, double place, double pitch) {
    double sum = 0;
    for (int spoke = 0; spoke <= SPOKES; spoke++) {
      double share = (double) spoke / SPOKES - 0.5;
      double weight = spoke % SPOKES == 0 ? 0.5 : 1;
      sum += weight * Math.cos(2 * Math.PI * share) * height.applyAsDouble(place + share * pitch);
    }
    return sum;
  }

  private double relief(double place, double pitch) {
    return height(place) - Math.max(height(place - pitch / 2), height(place + pitch / 2));
  }

  /** The steps of a short run are rough, so the next bead may lie a little off them. */
  private double reliefNear(double place, double pitch) {
    return DoubleStream.of(-1, 0, 1)
        .map(side -> relief(place + side * SLACK_PER_PITCH * pitch, pitch))
        .max()
        .orElseThrow();
  }

  boolean isClear(Run run) {
    return usualRelief(run) >= CLEAR_RELIEF * usualHeight(run);
  }

  double usualHeight(Run run) {
    return Statistics.median(run.places().map(this::height).toArray());
  }

  private double usualRelief(Run run) {
    return Math.max(
        0, Statistics.median(run.places().map(place -> relief(place, run.pitch())).toArray()));
  }

  private boolean isDark(double place) {
    int step = index(place);
    return step < 0 || step >= core.length || core[step] < DIMMEST_SHARE_OF_THRESHOLD * threshold;
  }

  private boolean isFree(double place, List<Run> taken) {
    return !isDark(place)
        && !inBolt[index(place)]
        && taken.stream().allMatch(run -> gap(run, new Run(place, 0, 1)) > 0.75 * run.pitch());
  }

  private static double gap(Run one, Run other) {
    return Math.max(one.first() - other.last(), other.first() - one.last());
  }

  private int index(double place) {
    return (int) Math.round((place - from) / STEP_MILLIMETRES);
  }

  /** Where the metal is wider than a contact for longer than one. */
  private boolean[] wideStretches(double[] rim) {
    boolean[] wide = new boolean[rim.length];
    int margin = (int) (BOLT_BLUR_MILLIMETRES / STEP_MILLIMETRES);
    int start = 0;
    for (int step = 0; step <= rim.length; step++) {
      if (step == rim.length || rim[step] <= threshold) {
        if ((step - start) * STEP_MILLIMETRES >= BOLT_MILLIMETRES) {
          Arrays.fill(
              wide, Math.max(0, start - margin), Math.min(wide.length, step + margin), true);
        }
        start = step + 1;
      }
    }
    return wide;
  }

  private static double[] smoothed(double[] values) {
    int reach = (int) (3 * SMOOTHING_MILLIMETRES / STEP_MILLIMETRES);
    double[] result = new double[values.length];
    for (int step = 0; step < values.length; step++) {
      for (int offset = -reach; offset <= reach; offset++) {
        double weight =
            Math.exp(-Math.pow(offset * STEP_MILLIMETRES / SMOOTHING_MILLIMETRES, 2) / 2);
        result[step] += weight * values[Math.clamp(step + offset, 0, values.length - 1)];
      }
    }
    return result;
  }
}

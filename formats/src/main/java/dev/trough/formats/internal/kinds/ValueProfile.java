package dev.trough.formats.internal.kinds;

/** How one channel's values behave, gathered a value at a time. */
final class ValueProfile {
  enum Shape {
    /** Changes from sample to sample, up and down. */
    SIGNAL(""),
    /** Stays at what may be the ends of a converter's range. */
    RAILED("constant"),
    FLAT("constant"),
    /** Runs one way, apart from wrapping round. */
    COUNTER("a counter or clock"),
    /** Whole numbers, now and then, between zeros. */
    CODES("marker codes"),
    /** Holds its value, or has none, between updates. */
    STEPS("a flag or slow sensor"),
    /** A signal, but unlike the electrodes beside it. */
    SENSOR("unlike the electrodes");

    private final String words;

    Shape(String words) {
      this.words = words;
    }

    String words() {
      return words;
    }
  }

  private static final int LEAST_CHANGES_IN_A_ROW = 5;
  private static final int LEAST_COUNTS = 8;
  private static final double ONE_WAY_SHARE = 0.85;
  private static final double EVEN_SHARE = 0.7;
  private static final double EVEN_TOLERANCE = 0.02;
  private static final double MOST_CODE_SHARE = 0.05;
  private static final int MOST_FLAG_VALUE = 7;

  /** From above any battery's millivolts to the end of 24 bits. */
  private static final double LEAST_RAIL = 5000;

  private static final double GREATEST_RAIL = 1 << 23;

  private long count;
  private long resting;
  private long onsets;
  private long rises;
  private long falls;
  private long evenSteps;
  private long stepExponents;
  private int changesInARow;
  private int mostChangesInARow;
  private float previous = Float.NaN;
  private float previousStep;
  private float lowest = Float.POSITIVE_INFINITY;
  private float highest = Float.NEGATIVE_INFINITY;
  private boolean whole = true;

  /** The next value does not follow the last. */
  void interrupt() {
    previous = Float.NaN;
  }

  void add(float value) {
    count++;
    if (!Float.isFinite(value)) {
      resting++;
      interrupt();
      return;
    }
    resting += value == 0 ? 1 : 0;
    onsets += value != 0 && value != previous ? 1 : 0;
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
    whole &= value == Math.rint(value);
    float step = value - previous;
    previous = value;
    if (step > 0 || step < 0) {
      addStep(step);
    } else {
      changesInARow = 0;
    }
  }

  private void addStep(float step) {
    rises += step > 0 ? 1 : 0;
    falls += step < 0 ? 1 : 0;
    evenSteps += Math.abs(step - previousStep) <= EVEN_TOLERANCE * Math.abs(step) ? 1 : 0;
    previousStep = step;
    stepExponents += Math.getExponent(step);
    mostChangesInARow = Math.max(mostChangesInARow, ++changesInARow);
  }

  Shape shape() {
    if (counts()) {
      return Shape.COUNTER;
    }
    boolean flags = whole && lowest >= 0 && highest <= MOST_FLAG_VALUE;
    if (mostChangesInARow >= LEAST_CHANGES_IN_A_ROW && !flags) {
      return Shape.SIGNAL;
    }
    if (holdsCodes()) {
      return Shape.CODES;
    }
    double extreme = Math.max(Math.abs(lowest), Math.abs(highest));
    boolean bothRails = Math.abs(lowest + highest) < EVEN_TOLERANCE * extreme;
    if (extreme >= LEAST_RAIL && extreme <= GREATEST_RAIL && (lowest == highest || bothRails)) {
      return Shape.RAILED;
    }
    return lowest < highest ? Shape.STEPS : Shape.FLAT;
  }

  private boolean holdsCodes() {
    boolean sparse = 2 * resting >= count && onsets <= Math.max(2, MOST_CODE_SHARE * count);
    return whole && lowest >= -1 && onsets > 0 && sparse;
  }

  /** A drifting electrode also runs one way, but neither evenly nor without ever turning. */
  private boolean counts() {
    long changes = rises + falls;
    return changes >= LEAST_COUNTS
        && Math.max(rises, falls) >= ONE_WAY_SHARE * changes
        && (evenSteps >= EVEN_SHARE * changes || falls == 0);
  }

  /** The geometric mean of its changes, to within a factor of two. */
  double typicalStep() {
    return Math.pow(2, 0.5 + (double) stepExponents / Math.max(1, rises + falls));
  }

  /** Whether it has nothing but zeros and gaps. */
  boolean isEmpty() {
    return resting == count;
  }

  boolean isWhole() {
    return whole;
  }
}

package dev.trough.bridge;

import dev.trough.bridge.internal.process.OwnFeature;
import dev.trough.bridge.internal.stages.LiveArtefacts;
import dev.trough.bridge.internal.stages.LiveCones;
import dev.trough.bridge.internal.stages.LiveSpectra;
import dev.trough.bridge.internal.stages.LiveSpikes;
import dev.trough.bridge.internal.stages.MrCleaning;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.stage.LiveFeature;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.cones.ConeCriteria;
import dev.trough.core.internal.cones.NetCheck;
import dev.trough.core.internal.layout.TenTen;
import dev.trough.core.internal.mr.MrSettings;
import dev.trough.core.internal.spikes.SpikeCriteria;
import dev.trough.core.signal.SignalInfo;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The live stages that come with Trough, for {@link RunPlan.Builder#add}. Each builder starts with
 * the defaults of {@code trough run}, and what is out of range gets a {@link BadInputException}.
 *
 * <pre>{@code
 * plan.add(LiveFeatures.spikes().hold(Duration.ofSeconds(2)).build());
 * }</pre>
 */
public final class LiveFeatures {
  private LiveFeatures() {}

  /**
   * Removes a scanner's gradient and pulse artefacts ahead of the pipeline, and lowers the rate.
   */
  public static Mr mr() {
    return new Mr();
  }

  /** Publishes each channel's 1/f exponent as {@code LABEL_exponent}. */
  public static Exponent exponent() {
    return new Exponent();
  }

  /** Publishes each channel's phase-amplitude coupling as {@code LABEL_pac}. */
  public static Coupling coupling() {
    return new Coupling();
  }

  /** Marks and counts epileptic spikes, and holds the triggers after each. */
  public static Spikes spikes() {
    return new Spikes();
  }

  /** Shows muscle, blinks, movement and electrode pops in the monitor. */
  public static Artefacts artefacts() {
    return new Artefacts();
  }

  /** Counts phase cones. It needs the electrodes' positions. */
  public static Cones cones() {
    return new Cones();
  }

  private static double seconds(Duration time) {
    return (double) time.toSeconds() + time.toNanosPart() / 1e9;
  }

  /** Collects the settings of MR cleaning. */
  public static final class Mr {
    private @Nullable String volumeMarker;
    private @Nullable String ecgLabel;
    private double trSeconds;
    private double outputHz = MrSettings.DEFAULTS.outputHz();
    private int volumes = MrSettings.DEFAULTS.volumes();
    private int beats = MrSettings.DEFAULTS.beats();

    private Mr() {}

    /** The scanner's marker, in place of a usual one such as R128. */
    public Mr volumeMarker(String text) {
      volumeMarker = text;
      return this;
    }

    /** Needed if it is over 4 s, or if every slice is marked. */
    public Mr tr(Duration tr) {
      trSeconds =
          Ranges.within(
              "the TR in s",
              seconds(tr),
              MrSettings.SHORTEST_TR_SECONDS,
              MrSettings.LONGEST_TR_SECONDS);
      return this;
    }

    /** How many the gradient template holds. */
    public Mr volumes(int count) {
      volumes = Ranges.within("the template's volumes", count, 1, MrSettings.MOST_VOLUMES);
      return this;
    }

    /** The rate after cleaning, or the nearest that divides the amplifier's. */
    public Mr outputHz(double hz) {
      outputHz =
          Ranges.within(
              "the cleaned rate", hz, MrSettings.LOWEST_OUTPUT_HZ, MrSettings.HIGHEST_OUTPUT_HZ);
      return this;
    }

    /** The ECG channel, in place of the first one that is labelled as such. */
    public Mr ecg(String label) {
      ecgLabel = label;
      return this;
    }

    /** How many the pulse template holds; 0 switches it off. */
    public Mr beats(int count) {
      beats = Ranges.within("the template's heartbeats", count, 0, MrSettings.MOST_BEATS);
      return this;
    }

    public LiveFeature build() {
      return new MrCleaning(
          new MrSettings(outputHz, volumes, trSeconds, MrSettings.NO_ECG, beats),
          volumeMarker,
          ecgLabel);
    }
  }

  /** Collects the settings of the exponent. */
  public static final class Exponent {
    private double windowSeconds = 4;
    private @Nullable Band fit;

    private Exponent() {}

    /** From 2 to 20 s. */
    public Exponent window(Duration length) {
      windowSeconds = seconds(length);
      return this;
    }

    /** The frequencies to fit, in place of 10 to 100 Hz or a third of the rate. */
    public Exponent fit(Band range) {
      fit = range;
      return this;
    }

    public LiveFeature build() {
      double window = windowSeconds;
      Band range = fit;
      return (OwnFeature) setup -> LiveSpectra.attachExponent(setup, window, range);
    }
  }

  /** Collects the settings of the coupling. */
  public static final class Coupling {
    private double windowSeconds = 15;
    private Band phase = new Band(8, 12);
    private @Nullable Band amplitude;

    private Coupling() {}

    public Coupling window(Duration length) {
      windowSeconds = seconds(length);
      return this;
    }

    public Coupling phase(Band slow) {
      phase = slow;
      return this;
    }

    /** In place of 70 to 150 Hz, or what the rate allows of that. */
    public Coupling amplitude(Band fast) {
      amplitude = fast;
      return this;
    }

    public LiveFeature build() {
      double window = windowSeconds;
      Band slow = phase;
      Band fast = amplitude;
      return (OwnFeature) setup -> LiveSpectra.attachCoupling(setup, window, slow, fast);
    }
  }

  /** Collects the settings of the spike detector. */
  public static final class Spikes {
    private Band band = SpikeCriteria.PUBLISHED.band();
    private double factor = SpikeCriteria.PUBLISHED.factor();
    private double windowSeconds = SpikeCriteria.PUBLISHED.windowSeconds();
    private double mergeSeconds = SpikeCriteria.PUBLISHED.mergeSeconds();
    private double holdSeconds = 1;

    private Spikes() {}

    /** The band whose envelope is watched. */
    public Spikes band(Band watched) {
      band = watched;
      return this;
    }

    /** Times the background's mode plus its median. */
    public Spikes threshold(double times) {
      factor = times;
      return this;
    }

    /** The stretch that describes the background. */
    public Spikes window(Duration length) {
      windowSeconds = seconds(length);
      return this;
    }

    /** Maxima of one channel that are this close are one spike. */
    public Spikes merge(Duration within) {
      mergeSeconds = seconds(within);
      return this;
    }

    /** How long triggers are held after a spike; with zero they are left alone. */
    public Spikes hold(Duration length) {
      holdSeconds =
          Ranges.within(
              "the spike hold in s", seconds(length), 0, SpikeCriteria.LONGEST_HOLD_SECONDS);
      return this;
    }

    public LiveFeature build() {
      SpikeCriteria criteria = new SpikeCriteria(band, factor, windowSeconds, mergeSeconds);
      double hold = holdSeconds;
      return (OwnFeature) setup -> LiveSpikes.attach(setup, criteria, hold);
    }
  }

  /** Collects what is to be done about artefacts. */
  public static final class Artefacts {
    private static final double LONGEST_HOLD_SECONDS = 60;

    private boolean marks;
    private double holdSeconds;

    private Artefacts() {}

    /** Writes a marker for each. */
    public Artefacts marked() {
      marks = true;
      return this;
    }

    /** Holds the triggers during an artefact on any channel, and for this long after it. */
    public Artefacts hold(Duration length) {
      holdSeconds =
          Ranges.within("the artefact hold in s", seconds(length), 0, LONGEST_HOLD_SECONDS);
      return this;
    }

    public LiveFeature build() {
      boolean marked = marks;
      double hold = holdSeconds;
      return (OwnFeature) setup -> LiveArtefacts.attach(setup, marked, hold);
    }
  }

  /** Collects the settings of the cone counter. */
  public static final class Cones {
    private List<Band> bands = ConeCriteria.PUBLISHED_BANDS;
    private double slowest = ConeCriteria.PUBLISHED.slowestMetresPerSecond();
    private double fastest = ConeCriteria.PUBLISHED.fastestMetresPerSecond();
    private int holdSamples = ConeCriteria.PUBLISHED.holdSamples();
    private double rippleDb = ConeCriteria.PUBLISHED.rippleDb();
    private int neighbours = ConeCriteria.PUBLISHED_NEIGHBOURS;
    private boolean standardPositions;

    private Cones() {}

    /** One that the rate does not allow is left out, with a warning. */
    public Cones bands(List<Band> counted) {
      bands = List.copyOf(counted);
      return this;
    }

    /** The range of velocities that count, in m/s. */
    public Cones velocities(double lowest, double highest) {
      slowest = lowest;
      fastest = highest;
      return this;
    }

    /** How long an apex must have kept its sign. */
    public Cones holdSamples(int samples) {
      holdSamples = samples;
      return this;
    }

    /** How many of its nearest electrodes an apex must lead or lag. */
    public Cones neighbours(int count) {
      neighbours = Ranges.within("a cone's neighbours", count, 3, 24);
      return this;
    }

    /** The ripple of the band-passes. */
    public Cones rippleDb(double decibels) {
      rippleDb = decibels;
      return this;
    }

    /** Places 10-10 labels that have no position on an average head. */
    public Cones standardPositions() {
      standardPositions = true;
      return this;
    }

    public LiveFeature build() {
      ConeCriteria criteria = new ConeCriteria(slowest, fastest, holdSamples, rippleDb);
      List<Band> counted = bands;
      int nearest = neighbours;
      boolean completes = standardPositions;
      return (OwnFeature)
          setup -> {
            SignalInfo placed = completes ? TenTen.complete(setup.info()) : setup.info();
            LiveCones.attach(
                setup, NetCheck.mesh(placed.channels(), nearest, setup::warn), counted, criteria);
          };
    }
  }
}

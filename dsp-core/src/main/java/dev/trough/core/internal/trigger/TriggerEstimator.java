package dev.trough.core.internal.trigger;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.RecentValues;
import dev.trough.core.internal.mss.MssModel;
import dev.trough.core.internal.pipeline.Estimators;
import dev.trough.core.internal.trigger.SignalGates.Range;
import dev.trough.core.internal.trigger.SignalGates.Unmet;
import dev.trough.core.internal.trigger.TriggerSignal.Origin;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the trigger signal: its phase ahead, and whether it passes its gates. */
public final class TriggerEstimator {
  /** An MSS that waits any longer is no better, and too old to act on. */
  private static final double LONGEST_MSS_DELAY_MILLIS = 1300;

  private static final double AMPLITUDE_MEMORY_SECONDS = 60;
  private static final double LEAST_AMPLITUDE_SECONDS = 3;
  private static final double LEAST_AMPLITUDE_CYCLES = 10;
  private static final String MICROVOLTS = "µV";

  private final SignalGates gates;
  private final PhaseForecast forecast;
  private final @Nullable MssScore mss;
  private final boolean followsPhase;
  private final int spoiledSamples;
  private final int warmUpSamples;
  private final Frame input = new Frame(1);
  private final RecentValues amplitudes;
  private final SlowWave slowWave;
  private final ArtefactHold hold;
  private final @Nullable ArousalDetector detector;
  private final Criterion arousal = new Criterion("arousal", MICROVOLTS, Unmet.AROUSAL);
  private final Criterion trough = new Criterion("trough-uv", MICROVOLTS, Unmet.TROUGH);
  private final Criterion amplitude = new Criterion("amplitude-uv", MICROVOLTS, Unmet.AMPLITUDE);
  private final Criterion percentile =
      new Criterion("amplitude-percentile", MICROVOLTS, Unmet.PERCENTILE);
  private final Criterion sureness = new Criterion("confidence", "", Unmet.CONFIDENCE);
  private final Criterion score = new Criterion("mss-z", "", Unmet.MSS);
  private final Criterion[] applied;
  private long unsettledSamples;

  /** Of the warm-up. Only clean samples count, since a model learns nothing near a gap. */
  private long unlearntSamples;

  /**
   * Makes the estimator.
   *
   * @param aheadSamples from the newest sample to a stimulus that is sent on it
   * @param followsPhase whether the confidence is that of the band, and not that of the MSS
   */
  public TriggerEstimator(
      double rateHz,
      Band band,
      int aheadSamples,
      boolean followsPhase,
      SignalGates gates,
      PipelineSettings settings) {
    this.gates = gates;
    this.followsPhase = followsPhase;
    forecast = new PhaseForecast(rateHz, band, aheadSamples);
    mss = gates.mssZ() == null ? null : mssScore(rateHz, settings);
    spoiledSamples = Math.max(forecast.spoiledSamples(), mss == null ? 0 : mss.spoiledSamples());
    warmUpSamples = Math.max(forecast.warmUpSamples(), mss == null ? 0 : mss.warmUpSamples());
    beginWarmUp();
    double leastSeconds =
        Math.max(LEAST_AMPLITUDE_SECONDS, LEAST_AMPLITUDE_CYCLES / band.centreHz());
    amplitudes =
        new RecentValues(rateHz, leastSeconds, Math.max(AMPLITUDE_MEMORY_SECONDS, leastSeconds));
    slowWave = new SlowWave(rateHz);
    hold = new ArtefactHold(rateHz);
    detector =
        gates.arousal() ? new ArousalDetector(rateHz, gates.arousalMicrovolts(), hold) : null;
    applied =
        Stream.of(
                detector == null ? null : arousal,
                gates.troughMicrovolts() == null ? null : trough,
                gates.amplitudeMicrovolts() == null ? null : amplitude,
                gates.amplitudePercentile() == null ? null : percentile,
                gates.confidence() == null ? null : sureness,
                mss == null ? null : score)
            .filter(Objects::nonNull)
            .toArray(Criterion[]::new);
  }

  private static MssScore mssScore(double rateHz, PipelineSettings settings) {
    if (!Estimators.carriesGamma(rateHz)) {
      throw new BadInputException(
          "the MSS needs 125 Hz or more, and the rate is "
              + rateHz
              + " Hz; trigger on a phase alone");
    }
    double delayMillis = Math.min(settings.delayMillis().orElse(0), LONGEST_MSS_DELAY_MILLIS);
    MssModel model =
        new MssModel(
            settings.delta(), settings.gamma(), settings.weights(), settings.sigmaSquared());
    return new MssScore(rateHz, model, (int) (delayMillis * rateHz / 1000));
  }

  public void push(float microvolts, Origin origin) {
    boolean measured = origin != Origin.STAND_IN;
    input.set(0, microvolts);
    if (unsettledSamples == 0 && unlearntSamples > 0) {
      unlearntSamples--;
    }
    unsettledSamples = Math.max(unsettledSamples - 1, measured ? 0 : spoiledSamples + 1);
    boolean counts = isSettled() && origin == Origin.MEASURED;
    forecast.push(input, measured, counts);
    if (mss != null) {
      mss.push(input, measured, counts);
    }
    if (gates.amplitudePercentile() != null && counts && forecast.confidence() > 0) {
      amplitudes.push(forecast.amplitudeMicrovolts());
    }
    hold.advance();
    if (!measured) {
      breakFilters();
    } else {
      if (gates.troughMicrovolts() != null) {
        slowWave.push(input, origin == Origin.BRIDGED);
      }
      if (detector != null) {
        detector.push(input, origin == Origin.BRIDGED);
      }
    }
    judge();
  }

  private void judge() {
    if (detector != null) {
      arousal.set(detector.rmsMicrovolts(), 0, detector.limitMicrovolts());
    }
    Double depth = gates.troughMicrovolts();
    if (depth != null) {
      trough.set(slowWave.troughMicrovolts(), Double.NEGATIVE_INFINITY, depth);
    }
    Range size = gates.amplitudeMicrovolts();
    if (size != null) {
      amplitude.set(forecast.amplitudeMicrovolts(), size.least(), size.most());
    }
    Range rank = gates.amplitudePercentile();
    if (rank != null) {
      percentile.set(
          forecast.amplitudeMicrovolts(),
          rank.least() > 0 ? amplitudes.percentile(rank.least()) : 0,
          rank.most() < 100 ? amplitudes.percentile(rank.most()) : Double.POSITIVE_INFINITY);
    }
    Double least = gates.confidence();
    if (least != null) {
      // No gate lets an artefact or a flat line through.
      sureness.set(confidence(), Math.max(least, Double.MIN_VALUE), Double.POSITIVE_INFINITY);
    }
    Range z = gates.mssZ();
    if (z != null) {
      score.set(mssZ(), z.least(), z.most());
    }
  }

  private void breakFilters() {
    slowWave.reset();
    if (detector != null) {
      detector.onBreak();
    }
  }

  /** Whether warm-up is over and no stand-in is inside the filters. */
  public boolean isSettled() {
    return unsettledSamples == 0 && unlearntSamples == 0;
  }

  public PhaseForecast forecast() {
    return forecast;
  }

  /** The expected cosine of the phase error; 0 on an artefact or a flat line. */
  public float confidence() {
    return followsPhase || mss == null ? forecast.confidence() : mss.confidence();
  }

  /** NaN without an MSS gate, and until there is a baseline. */
  public double mssZ() {
    return mss == null ? Double.NaN : mss.zScore();
  }

  /** The gates that are applied, in the order in which they are asked. */
  public List<Criterion> criteria() {
    return List.of(applied);
  }

  /** It stops a train too, which the other gates only begin. Any detector may raise it. */
  public ArtefactHold hold() {
    return hold;
  }

  /** Why this one of the {@link #criteria} is closed now; null if it is open. */
  @SuppressWarnings("ReferenceEquality") // Each criterion is made once.
  public @Nullable Unmet unmet(Criterion gate) {
    return gate == arousal && hold.reason() != null ? hold.reason() : gate.unmet();
  }

  /** The first gate that the signal fails now, if any. */
  public @Nullable Unmet unmet() {
    Unmet first = null;
    for (int gate = 0; first == null && gate < applied.length; gate++) {
      first = unmet(applied[gate]);
    }
    return first;
  }

  public void reset() {
    forecast.reset();
    if (mss != null) {
      mss.reset();
    }
    amplitudes.reset();
    breakFilters();
    beginWarmUp();
  }

  private void beginWarmUp() {
    unsettledSamples = spoiledSamples;
    unlearntSamples = Math.max(0, warmUpSamples - spoiledSamples);
  }
}

package dev.trough.core.internal.trigger;

import dev.trough.core.BadInputException;
import dev.trough.core.Frame;
import dev.trough.core.PipelineSettings;
import dev.trough.core.filter.Biquad;
import dev.trough.core.filter.BiquadCascade;
import dev.trough.core.internal.mains.Mains;
import dev.trough.core.internal.pipeline.Conditioner;
import dev.trough.core.internal.reference.Montage;
import dev.trough.core.internal.reference.Neighbours;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one signal that triggers follow: a weighted sum of referenced channels, with each stimulus
 * blanked and then the mains removed. It needs no MSS, and does not wait for one.
 *
 * <p>A blanked stretch is bridged once its far end is known, so nothing is handed on during it. The
 * bridge repeats the last mains cycles, which keeps the notches from ringing.
 */
public final class TriggerSignal {
  private static final int MOST_MAINS_CYCLES = 6;
  private static final double WHOLE_SAMPLE_TOLERANCE = 0.02;

  /** Where a sample's value comes from. */
  public enum Origin {
    MEASURED,
    /** Drawn across a blank, from the measurements on each side. */
    BRIDGED,
    /** In place of a sample that was lost or cannot be trusted. */
    STAND_IN
  }

  /** Takes the finished samples, in order and without a hole. */
  @FunctionalInterface
  public interface Sink {
    void onSample(float microvolts, Origin origin);
  }

  private final Conditioner conditioner;

  /** An average follows steps, and would keep those of an artefact. This one never sees any. */
  private final @Nullable Conditioner blind;

  private final int[] members;
  private final double[] weights;
  private final int[] electrodes;
  private final @Nullable BiquadCascade notches;
  private final Frame scratch = new Frame(1);

  /** The last whole mains cycles, and the sample before them. */
  private final float[] recent;

  private int newest;
  private int blankedSamples;
  private float sum;
  private float unblanked = Float.NaN;
  private boolean measured;

  /** The weights are by the labels of processed channels, or of any others that the input has. */
  public TriggerSignal(SignalInfo input, PipelineSettings settings, Map<String, Double> byLabel) {
    List<String> labels = List.copyOf(byLabel.keySet());
    PipelineSettings plain = settings.withMainsHz(0);
    // Another ring would be another experiment, so a neighbour that is marked bad is refused.
    Supplier<Conditioner> making =
        () ->
            Montage.isLaplacian(plain)
                ? new Conditioner(allGood(input), plain.withChannels(labels))
                : conditioner(input, plain, labels);
    conditioner = making.get();
    blind = conditioner.montage().averaged().length > 0 ? making.get() : null;
    members = labels.stream().mapToInt(conditioner.channels()::indexOf).toArray();
    weights = byLabel.values().stream().mapToDouble(Double::doubleValue).toArray();
    electrodes =
        Arrays.stream(members).flatMap(conditioner.montage()::inputsOf).distinct().toArray();
    for (int electrode : electrodes) {
      Channel channel = input.channels().get(electrode);
      if (channel.bad()) {
        throw new BadInputException(
            "channel "
                + channel.label()
                + " is marked bad, and the trigger signal rests on it; trigger on another one");
      }
    }
    List<Biquad> design =
        settings.mainsHz() > 0 ? Mains.notches(input.rateHz(), settings.mainsHz()) : List.of();
    notches = design.isEmpty() ? null : new BiquadCascade(1, design);
    recent =
        new float[1 + (design.isEmpty() ? 1 : cycleSamples(input.rateHz() / settings.mainsHz()))];
  }

  private static Conditioner conditioner(
      SignalInfo input, PipelineSettings settings, List<String> labels) {
    Conditioner usual = new Conditioner(input, settings);
    boolean hasAll = labels.stream().allMatch(label -> usual.channels().find(label).isPresent());
    return hasAll ? usual : new Conditioner(input, settings.withChannels(labels));
  }

  private static SignalInfo allGood(SignalInfo input) {
    return new SignalInfo(
        input.channels().stream().map(channel -> channel.withBad(false)).toList(), input.rateHz());
  }

  /** The fewest mains cycles that last a whole number of samples, or nearly. */
  private static int cycleSamples(double samplesPerCycle) {
    for (int cycles = 1; cycles <= MOST_MAINS_CYCLES; cycles++) {
      double samples = cycles * samplesPerCycle;
      if (Math.abs(samples - Math.rint(samples)) < WHOLE_SAMPLE_TOLERANCE * samplesPerCycle) {
        return (int) Math.rint(samples);
      }
    }
    return (int) Math.rint(samplesPerCycle);
  }

  public Neighbours neighbours() {
    return conditioner.montage().neighbours();
  }

  /** The input channels that the signal rests on. */
  public int[] electrodes() {
    return electrodes.clone();
  }

  /**
   * Takes a frame of all input channels.
   *
   * @param trusted false to treat the sample as a stand-in, whatever its values
   */
  public void push(Frame input, boolean trusted, boolean blanked, Sink sink) {
    take(conditioner, input, trusted);
    unblanked = measured ? sum : Float.NaN;
    if (blanked) {
      blankedSamples++;
      return;
    }
    if (blind != null) {
      take(blind, input, trusted);
    }
    if (blankedSamples > 0) {
      bridge(sink);
    }
    newest = (newest + 1) % recent.length;
    recent[newest] = sum;
    handOn(sum, Origin.MEASURED, sink);
  }

  /** The latest sum with nothing taken out, or NaN for a stand-in. */
  public float unblanked() {
    return unblanked;
  }

  public void reset() {
    conditioner.reset();
    if (blind != null) {
      blind.reset();
    }
    if (notches != null) {
      notches.reset();
    }
    Arrays.fill(recent, 0);
    blankedSamples = 0;
  }

  private void take(Conditioner through, Frame input, boolean trusted) {
    through.push(input);
    double total = 0;
    measured = trusted;
    for (int member = 0; member < members.length; member++) {
      total += weights[member] * through.referenced().get(members[member]);
      measured &= through.isMeasured(members[member]);
    }
    sum = (float) total;
  }

  private void bridge(Sink sink) {
    int steps = blankedSamples + 1;
    float startOffset = recent[newest] - repeated(0);
    float endOffset = sum - repeated(steps);
    for (int step = 1; step < steps; step++) {
      handOn(
          repeated(step) + startOffset + (endOffset - startOffset) * step / steps,
          Origin.BRIDGED,
          sink);
    }
    blankedSamples = 0;
  }

  /** What came one cycle before the n-th sample after the newest; without mains, the newest. */
  private float repeated(int step) {
    int cycle = recent.length - 1;
    int age = cycle == 1 ? 0 : cycle - (step == 0 ? 0 : 1 + (step - 1) % cycle);
    return recent[Math.floorMod(newest - age, recent.length)];
  }

  private void handOn(float microvolts, Origin origin, Sink sink) {
    scratch.set(0, microvolts);
    sink.onSample(
        notches == null ? microvolts : notches.push(scratch).get(0),
        measured ? origin : Origin.STAND_IN);
  }
}

package dev.trough.core;

import dev.trough.core.internal.mss.MssModel;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What a {@link Pipeline} computes. It is immutable: each {@code with} method returns a copy. */
public final class PipelineSettings {
  /** The exact MSS of every good EEG channel, with no re-referencing and no mains removal. */
  public static final PipelineSettings DEFAULTS =
      new PipelineSettings(List.of(), null, 0, MssModel.THESIS, null);

  private static final double MAX_DELAY_MILLIS = 10_000;

  private final List<String> channels;
  private final @Nullable String reference;
  private final double mainsHz;
  private final MssModel model;
  private final @Nullable Double delayMillis;

  private PipelineSettings(
      List<String> channels,
      @Nullable String reference,
      double mainsHz,
      MssModel model,
      @Nullable Double delayMillis) {
    this.channels = List.copyOf(channels);
    this.reference = reference;
    this.mainsHz = mainsHz;
    this.model = model;
    this.delayMillis = delayMillis;
  }

  /** The labels to process, in this order. None means every good EEG channel. */
  public PipelineSettings withChannels(List<String> labels) {
    return new PipelineSettings(labels, reference, mainsHz, model, delayMillis);
  }

  /**
   * A channel's label, several as {@code A+B} for their mean, {@code average}, {@code bipolar} or
   * {@code laplacian}. Null keeps the input's reference.
   */
  public PipelineSettings withReference(@Nullable String newReference) {
    return new PipelineSettings(channels, newReference, mainsHz, model, delayMillis);
  }

  /** The mains frequency to remove, with its harmonics; 0 removes nothing. */
  public PipelineSettings withMainsHz(double frequencyHz) {
    if (frequencyHz != 0 && frequencyHz != 50 && frequencyHz != 60) {
      throw new BadInputException("mains does not run at " + frequencyHz + " Hz; give 50 or 60");
    }
    return new PipelineSettings(channels, reference, frequencyHz, model, delayMillis);
  }

  public PipelineSettings withBands(Band delta, Band gamma) {
    return withModel(new MssModel(delta, gamma, weights(), sigmaSquared()));
  }

  public PipelineSettings withWeights(Weights weights) {
    return withModel(new MssModel(delta(), gamma(), weights, sigmaSquared()));
  }

  /** The variance of the weighting Gaussian, in rad². */
  public PipelineSettings withSigmaSquared(double sigmaSquared) {
    return withModel(new MssModel(delta(), gamma(), weights(), sigmaSquared));
  }

  /** Estimates the MSS of each sample from input that is at most this much later. */
  public PipelineSettings withDelayMillis(double millis) {
    if (!(millis >= 0 && millis <= MAX_DELAY_MILLIS)) {
      throw new BadInputException("a delay of " + millis + " ms is out of range; give 0 to 10000");
    }
    return new PipelineSettings(channels, reference, mainsHz, model, millis);
  }

  /** Drops the delay budget, for the exact MSS. */
  public PipelineSettings exact() {
    return new PipelineSettings(channels, reference, mainsHz, model, null);
  }

  public List<String> channels() {
    return channels;
  }

  public Optional<String> reference() {
    return Optional.ofNullable(reference);
  }

  public double mainsHz() {
    return mainsHz;
  }

  public Band delta() {
    return model.delta();
  }

  public Band gamma() {
    return model.gamma();
  }

  public Weights weights() {
    return model.weights();
  }

  public double sigmaSquared() {
    return model.sigmaSquared();
  }

  /** Empty for the exact MSS. */
  public OptionalDouble delayMillis() {
    return delayMillis == null ? OptionalDouble.empty() : OptionalDouble.of(delayMillis);
  }

  MssModel model() {
    return model;
  }

  private PipelineSettings withModel(MssModel newModel) {
    return new PipelineSettings(channels, reference, mainsHz, newModel, delayMillis);
  }
}

package dev.trough.analysis.spikes;

import dev.trough.analysis.spikes.SpikeFindings.Example;
import dev.trough.analysis.spikes.SpikeFindings.Features;
import dev.trough.analysis.spikes.SpikeFindings.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Aligns, denoises and measures the spikes of one focus (Murta, chapter 6). */
final class Morphology {
  private static final int EXAMPLES = 6;

  /** A mark, moved to its peak and measured. */
  record Measured(Mark mark, double peakSeconds, Features features) {}

  private record Aligned(Mark mark, double peakSeconds, double[] epoch, double fieldExtent) {}

  private final Focus focus;
  private final String label;
  private final SpikeSettings settings;
  private final List<Aligned> aligned = new ArrayList<>();
  private final double[] highPassedSum = new double[Waveform.LENGTH];
  private final Optional<SpikeDenoiser> denoiser;

  Morphology(Focus focus, String label, EpochReader epochs, SpikeSettings settings) {
    this.focus = focus;
    this.label = label;
    this.settings = settings;
    focus.marks().stream()
        .sorted(Comparator.comparingDouble(Mark::seconds))
        .forEach(mark -> align(mark, epochs));
    denoiser = aligned.isEmpty() ? Optional.empty() : Optional.of(denoiserOfMean());
  }

  /** Without the marks that have no whole epoch at the contact. */
  List<Measured> spikes() {
    return aligned.stream().map(this::measure).toList();
  }

  /** The examples are spread evenly over the recording. */
  Optional<Shapes> shapes() {
    return denoiser.map(
        fit -> {
          List<Example> examples = new ArrayList<>();
          int count = Math.min(EXAMPLES, aligned.size());
          for (int example = 0; example < count; example++) {
            Aligned spike = aligned.get(example * aligned.size() / count);
            double[] estimate = fit.denoise(spike.epoch());
            double[] recorded = fit.levelledTo(estimate, spike.epoch());
            examples.add(new Example(spike.peakSeconds(), turned(recorded), turned(estimate)));
          }
          return new Shapes(label, aligned.size(), turned(fit.mean()), examples);
        });
  }

  private void align(Mark mark, EpochReader epochs) {
    if (!epochs.read(mark.seconds())) {
      return;
    }
    double[] sharp = turned(epochs.millisecondTrace(focus.contact(), true));
    int centre = (int) Math.round((mark.seconds() - epochs.startSeconds()) * Waveform.RATE_HZ);
    int reach = (int) Math.round(settings.peakReachSeconds() * Waveform.RATE_HZ);
    int peak = Waveform.highest(sharp, centre, reach);
    if (!Double.isFinite(sharp[peak])) {
      return;
    }
    int from = peak - Waveform.BEFORE_MILLIS;
    Arrays.setAll(highPassedSum, index -> highPassedSum[index] + sharp[from + index]);
    double[] trace =
        settings.asPublished() ? sharp : turned(epochs.millisecondTrace(focus.contact(), false));
    double peakSeconds = epochs.startSeconds() + peak / Waveform.RATE_HZ;
    aligned.add(
        new Aligned(
            mark,
            peakSeconds,
            Arrays.copyOfRange(trace, from, from + Waveform.LENGTH),
            epochs.fieldExtent(focus.contact(), peakSeconds)));
  }

  private SpikeDenoiser denoiserOfMean() {
    double[] mean = new double[Waveform.LENGTH];
    for (Aligned spike : aligned) {
      Arrays.setAll(mean, index -> mean[index] + spike.epoch()[index] / aligned.size());
    }
    return settings.asPublished()
        ? SpikeDenoiser.published(mean)
        : SpikeDenoiser.scaledTo(mean, new Waveform(highPassedSum).widthMillis());
  }

  private Measured measure(Aligned spike) {
    Waveform estimate = new Waveform(denoiser.orElseThrow().denoise(spike.epoch()));
    if (!settings.asPublished() && Double.isNaN(estimate.widthMillis())) {
      return new Measured(spike.mark(), spike.peakSeconds(), Features.unmeasured(label));
    }
    Features features =
        new Features(
            label,
            focus.sign(),
            estimate.amplitude(),
            estimate.widthMillis(),
            estimate.slopeMicrovoltsPerMilli(),
            estimate.energyMicrovoltSeconds(),
            spike.fieldExtent());
    return new Measured(spike.mark(), spike.peakSeconds(), features);
  }

  /** Between the recording's polarity and that in which the spike points up. */
  private double[] turned(double[] microvolts) {
    return Arrays.stream(microvolts).map(value -> focus.sign() * value).toArray();
  }
}

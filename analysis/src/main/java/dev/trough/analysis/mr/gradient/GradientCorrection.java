package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.mr.gradient.TemplateChoice.Kind;
import dev.trough.analysis.mr.gradient.TemplateChoice.Template;
import dev.trough.analysis.mr.residual.HarmonicBasis;
import dev.trough.analysis.mr.residual.HeldBand;
import dev.trough.analysis.mr.residual.SliceHarmonics;
import dev.trough.analysis.mr.scan.FoundScan;
import dev.trough.analysis.mr.store.WorkingCopy;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Takes the gradient artefact of one scan out of one channel. */
public final class GradientCorrection {
  /** Besides a template's own volumes: the one being corrected, and the next to come in. */
  private static final int SPARE_EPOCHS = 3;

  /**
   * What was done.
   *
   * @param svdComponents how many the SVD steps removed
   * @param quality by band; empty without a baseline
   */
  public record Result(
      TemplateChoice template,
      int svdComponents,
      Harmonics harmonics,
      double baselineSeconds,
      List<BandQuality> quality) {}

  /**
   * How far each slice harmonic stands above its background, from the first up.
   *
   * @param baselineDecibels the same without a scan, where the signal may have a peak of its own
   * @param components how many the basis set removed
   */
  public record Harmonics(
      List<Double> templateDecibels,
      List<Double> finalDecibels,
      List<Double> baselineDecibels,
      int components) {
    static final Harmonics NONE = new Harmonics(List.of(), List.of(), List.of(), 0);
  }

  private record Subtraction(TemplateChoice template, int svdComponents) {}

  private final FoundScan scan;
  private final GradientSettings settings;
  private final DiskTrace cleaned;
  private final EpochLayout layout;
  private final int capacity;
  private final Epochs inside;
  private final Donors donors;
  private final List<Span> sound;

  public GradientCorrection(
      WorkingCopy copy, int channel, FoundScan scan, GradientSettings settings) {
    this.scan = scan;
    this.settings = settings;
    cleaned = copy.cleaned(channel);
    layout = new EpochLayout(scan.period(), copy.rateHz(), settings.detailBand());
    TemplateChoice choice = settings.template();
    capacity = choice.needsWholeScan() ? scan.volumes() : choice.volumes() + SPARE_EPOCHS;
    inside = new Epochs(copy.raw(channel), scan.onsets(), layout, capacity);
    sound = scan.extent().without(copy.damaged(channel));
    donors = new Donors(scan, copy.damaged(channel));
  }

  /** Subtracts the templates, and does no more. */
  public void subtractTemplates() {
    TemplateChoice choice = settings.template().unsearched();
    Template template = choice.build(inside, donors);
    for (int volume = 0; volume < scan.volumes(); volume++) {
      subtract(volume, template.blendFor(volume).of(inside));
    }
  }

  /** The whole correction. Without a slice rate, harmonics are neither measured nor treated. */
  public Result apply(@Nullable Baseline baseline, OptionalDouble sliceHz, double topHz) {
    BandQualityMeter meter = new BandQualityMeter(layout, baseline == null ? 0 : baseline.topHz());
    Subtraction done = new Subtraction(settings.template().unsearched(), 0);
    if (baseline == null) {
      subtractTemplates();
    } else {
      done = subtractBeside(baseline, meter);
    }
    Seams.mendEnds(cleaned, scan.extent());
    Harmonics harmonics =
        sliceHz.isEmpty()
            ? Harmonics.NONE
            : treatHarmonics(sliceHz.getAsDouble(), topHz, baseline, meter);
    return new Result(
        done.template(),
        done.svdComponents(),
        harmonics,
        baseline == null ? Double.NaN : baseline.seconds(),
        baseline == null ? List.of() : BandQuality.BANDS.stream().map(meter::in).toList());
  }

  private Harmonics treatHarmonics(
      double sliceHz, double outputTopHz, @Nullable Baseline baseline, BandQualityMeter meter) {
    double topHz = Math.min(outputTopHz, HeldBand.topHz(List.of(cleaned), scan.extent()));
    SliceHarmonics left = new SliceHarmonics(cleaned, sound, sliceHz, topHz);
    SliceHarmonics after = left;
    int components = 0;
    if (settings.template().kind() == Kind.ADAPTIVE) {
      HarmonicBasis basis = HarmonicBasis.remove(cleaned, scan.extent(), left);
      components = basis.components();
      if (basis.changedSignal()) {
        after = new SliceHarmonics(cleaned, sound, sliceHz, topHz);
        Epochs finished = new Epochs(cleaned, scan.onsets(), layout, 1);
        meter.revise(
            donors.all().stream().map(volume -> finished.get(volume).samples()), basis::keptShare);
      }
    }
    List<Double> unscanned =
        baseline == null
            ? List.of()
            : new SliceHarmonics(
                    baseline.trace(), baseline.spans(), sliceHz, Math.min(topHz, baseline.topHz()))
                .decibels();
    return new Harmonics(left.decibels(), after.decibels(), unscanned, components);
  }

  /** Also puts the baseline through the same correction, to search, to judge and for the SVD. */
  private Subtraction subtractBeside(Baseline baseline, BandQualityMeter meter) {
    Epochs outside = Epochs.standIns(baseline, scan.volumes(), layout, capacity);
    TemplateChoice choice =
        choose(outside, baseline.topHz()).orElse(settings.template().unsearched());
    Template template = choice.build(inside, donors);
    boolean decomposes = settings.broadbandSvd() || settings.detailSvd();
    List<double[]> insideResiduals = new ArrayList<>();
    List<double[]> outsideResiduals = new ArrayList<>();
    for (int volume = 0; volume < scan.volumes(); volume++) {
      Blend blend = template.blendFor(volume);
      if (!donors.includes(volume)) {
        subtract(volume, blend.of(inside));
      } else if (decomposes) {
        insideResiduals.add(blend.residual(inside, volume));
        outsideResiduals.add(blend.residual(outside, volume));
      } else {
        keep(
            volume,
            blend.residual(inside, volume),
            blend.residual(outside, volume),
            outside,
            meter);
      }
    }
    int components = decompose(insideResiduals, outsideResiduals);
    for (int row = 0; row < insideResiduals.size(); row++) {
      keep(
          donors.all().get(row),
          insideResiduals.get(row),
          outsideResiduals.get(row),
          outside,
          meter);
    }
    return new Subtraction(choice, components);
  }

  private Optional<TemplateChoice> choose(Epochs outside, double topHz) {
    return settings.template().kind() == Kind.BEST
        ? TemplateSearch.best(inside, outside, donors, settings.searchBand(), topHz)
        : Optional.empty();
  }

  private int decompose(List<double[]> insideResiduals, List<double[]> outsideResiduals) {
    ResidualComponents components = new ResidualComponents(layout);
    int removed = 0;
    if (settings.broadbandSvd()) {
      removed += components.removeBroadband(insideResiduals, outsideResiduals);
    }
    if (settings.detailSvd()) {
      removed += components.removeDetail(insideResiduals, outsideResiduals);
    }
    return removed;
  }

  private void keep(
      int volume,
      double[] residual,
      double[] outsideResidual,
      Epochs outside,
      BandQualityMeter meter) {
    subtract(volume, ArrayMath.difference(inside.get(volume).samples(), residual));
    meter.add(residual, outsideResidual, outside.get(volume).samples());
  }

  /** The artefact is moved onto the recording's samples; the EEG itself is never resampled. */
  private void subtract(int volume, double[] artefact) {
    Span span = scan.span(volume);
    if (span.length() > 0) {
      double position = EpochLayout.MARGIN + span.start() - scan.onsets().get(volume);
      cleaned.subtract(span.start(), ArrayMath.shifted(artefact, position, span.length()));
    }
  }
}

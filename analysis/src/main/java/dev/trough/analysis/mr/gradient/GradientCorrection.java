package dev.trough.analysis.mr.gradient;

import dev.trough.analysis.mr.gradient.TemplateChoice.Kind;
import dev.trough.analysis.mr.gradient.TemplateChoice.Template;
import dev.trough.analysis.mr.scan.FoundScan;
import dev.trough.analysis.mr.store.WorkingCopy;
import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.formats.internal.stretch.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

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
  public record Result(TemplateChoice template, int svdComponents, List<BandQuality> quality) {}

  private final FoundScan scan;
  private final GradientSettings settings;
  private final DiskTrace cleaned;
  private final EpochLayout layout;
  private final int capacity;
  private final Epochs inside;
  private final Donors donors;

  public GradientCorrection(
      WorkingCopy copy, int channel, FoundScan scan, GradientSettings settings) {
    this.scan = scan;
    this.settings = settings;
    cleaned = copy.cleaned(channel);
    layout = new EpochLayout(scan.period(), copy.rateHz(), settings.detailBand());
    TemplateChoice choice = settings.template();
    capacity = choice.needsWholeScan() ? scan.volumes() : choice.volumes() + SPARE_EPOCHS;
    inside = new Epochs(copy.raw(channel), scan.onsets(), layout, capacity);
    donors = new Donors(scan, copy.damaged(channel));
  }

  public Result apply() {
    TemplateChoice choice = settings.template().unsearched();
    Template template = choice.build(inside, donors);
    for (int volume = 0; volume < scan.volumes(); volume++) {
      subtract(volume, template.blendFor(volume).of(inside));
    }
    return new Result(choice, 0, List.of());
  }

  /** Also puts the baseline through the same correction, to search, to judge and for the SVD. */
  public Result apply(Baseline baseline) {
    Epochs outside =
        Epochs.standIns(baseline.trace(), baseline.span(), scan.volumes(), layout, capacity);
    TemplateChoice choice =
        choose(outside, baseline.topHz()).orElse(settings.template().unsearched());
    Template template = choice.build(inside, donors);
    BandQualityMeter meter = new BandQualityMeter(layout, baseline.topHz());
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
    return new Result(choice, components, BandQuality.BANDS.stream().map(meter::in).toList());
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

package dev.trough.workstation.mr;

import dev.trough.analysis.mr.gradient.GradientSettings;
import dev.trough.analysis.mr.gradient.TemplateChoice;
import dev.trough.core.Band;
import dev.trough.core.internal.Ranges;
import dev.trough.workstation.mss.BandConverter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code trough clean} for the gradient artefact. */
final class GradientOptions {
  private static final int MOST_VOLUMES = 501;
  private static final double LOWEST_WEIGHT = 0.1;
  private static final double LOWEST_DETAIL_HZ = 20;
  private static final double NARROWEST_DETAIL_HZ = 20;
  private static final double HIGHEST_DETAIL_HZ = 2000;

  private enum Svd {
    OFF,
    BROADBAND,
    HIGH,
    BOTH
  }

  @Option(
      names = "--template",
      paramLabel = "KIND",
      description =
          "adaptive (default), sequential, weighted, best (lowest Q per channel) or none.")
  private TemplateChoice.@Nullable Kind kind;

  @Option(
      names = {"--template-volumes", "--volumes"},
      paramLabel = "K",
      description = "Volumes in a template (default: ${DEFAULT-VALUE}).")
  private int volumes = GradientSettings.DEFAULTS.template().volumes();

  @Option(
      names = "--weight",
      paramLabel = "W",
      description = "A weighted template weighs by W^rank (default: ${DEFAULT-VALUE}).")
  private double weight = GradientSettings.DEFAULTS.template().weight();

  @Option(
      names = "--svd",
      paramLabel = "STEPS",
      defaultValue = "off",
      description = "Remove residual components: off (default), broadband, high or both.")
  private Svd svd = Svd.OFF;

  @Option(
      names = "--artefact-band",
      paramLabel = "LOW:HIGH",
      defaultValue = "150:250",
      converter = BandConverter.class,
      description = "Where volumes are compared, in Hz (default: ${DEFAULT-VALUE}).")
  private Band detailBand = GradientSettings.DEFAULTS.detailBand();

  @Option(
      names = "--search-band",
      paramLabel = "LOW:HIGH",
      defaultValue = "2:200",
      converter = BandConverter.class,
      description = "Where --template best measures Q, in Hz (default: ${DEFAULT-VALUE}).")
  private Band searchBand = GradientSettings.DEFAULTS.searchBand();

  GradientSettings settings(boolean asPublished) {
    kind =
        Objects.requireNonNullElse(
            kind,
            asPublished
                ? TemplateChoice.Kind.SEQUENTIAL
                : GradientSettings.DEFAULTS.template().kind());
    double lowHz =
        Ranges.within(
            "--artefact-band from", detailBand.lowHz(), LOWEST_DETAIL_HZ, HIGHEST_DETAIL_HZ);
    Ranges.within(
        "--artefact-band up to",
        detailBand.highHz(),
        lowHz + NARROWEST_DETAIL_HZ,
        2 * HIGHEST_DETAIL_HZ);
    TemplateChoice template =
        new TemplateChoice(
            kind,
            Ranges.within("--template-volumes", volumes, 2, MOST_VOLUMES),
            Ranges.within("--weight", weight, LOWEST_WEIGHT, 1));
    return new GradientSettings(
        template,
        detailBand,
        searchBand,
        svd == Svd.BROADBAND || svd == Svd.BOTH,
        svd == Svd.HIGH || svd == Svd.BOTH);
  }
}

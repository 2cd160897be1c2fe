package dev.trough.workstation.epilepsy;

import dev.trough.bridge.LiveFeatures;
import dev.trough.bridge.stage.LiveFeature;
import dev.trough.core.Band;
import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.cones.ConeCriteria;
import dev.trough.core.internal.layout.TenTen;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import dev.trough.workstation.mss.BandConverter;
import java.util.List;
import picocli.CommandLine.Option;

/** What counts as a cone, the same for files and for a run. */
final class ConeOptions {
  @Option(
      names = "--cone-bands",
      paramLabel = "LOW:HIGH",
      split = ",",
      defaultValue = "30:50,80:150",
      description = "The bands to count in, in Hz. Default: ${DEFAULT-VALUE}.")
  private List<String> bands;

  @Option(
      names = "--cone-slowest",
      paramLabel = "M_PER_S",
      defaultValue = "1",
      description = "The lowest velocity that counts. Default: ${DEFAULT-VALUE}.")
  private double slowest;

  @Option(
      names = "--cone-fastest",
      paramLabel = "M_PER_S",
      defaultValue = "10",
      description = "The highest velocity that counts. Default: ${DEFAULT-VALUE}.")
  private double fastest;

  @Option(
      names = "--cone-hold",
      paramLabel = "SAMPLES",
      defaultValue = "3",
      description = "How long an apex must have kept its sign. Default: ${DEFAULT-VALUE}.")
  private int holdSamples;

  @Option(
      names = "--cone-neighbours",
      paramLabel = "N",
      defaultValue = "6",
      description = "How many nearest electrodes it must lead or lag. Default: ${DEFAULT-VALUE}.")
  private int neighbours;

  @Option(
      names = "--cone-ripple",
      paramLabel = "DB",
      defaultValue = "0.05",
      description = "The band-passes' ripple. Default: ${DEFAULT-VALUE}.")
  private double rippleDb;

  @Option(
      names = "--standard-positions",
      description = "For cones without --positions: place 10-10 labels on an average head.")
  private boolean standardPositions;

  List<Band> bands() {
    return bands.stream().map(new BandConverter()::convert).toList();
  }

  ConeCriteria criteria() {
    return new ConeCriteria(slowest, fastest, holdSamples, rippleDb);
  }

  int neighbours() {
    return Ranges.within("--cone-neighbours", neighbours, 3, 24);
  }

  LiveFeature live() {
    LiveFeatures.Cones cones =
        LiveFeatures.cones()
            .bands(bands())
            .velocities(slowest, fastest)
            .holdSamples(holdSamples)
            .rippleDb(rippleDb)
            .neighbours(neighbours());
    return (standardPositions ? cones.standardPositions() : cones).build();
  }

  /** Velocities scale with the head, so standard positions are used only when asked for. */
  List<Channel> placed(SignalInfo info) {
    return (standardPositions ? TenTen.complete(info) : info).channels();
  }
}

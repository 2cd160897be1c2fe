package dev.trough.workstation.spectral;

import dev.trough.analysis.coupling.CouplingSettings;
import dev.trough.analysis.coupling.GridRequest;
import dev.trough.analysis.coupling.Steps;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.formats.internal.text.Numbers;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The grid of a comodulogram, and its tests. */
public final class CouplingOptions {
  private static final double NARROWEST_HZ = 0.05;
  private static final double WIDEST_HZ = 2000;

  @Mixin private SignificanceOptions significance;

  @Option(
      names = "--phase",
      paramLabel = "LOW:HIGH:STEP",
      converter = StepsConverter.class,
      description = "Phase frequencies in Hz. Default: 8:30:1, or what the recording allows.")
  private @Nullable Steps phase;

  @Option(
      names = "--amplitude",
      paramLabel = "LOW:HIGH:STEP",
      converter = StepsConverter.class,
      description = "Amplitude frequencies in Hz. Default: 70:182:4, or what the recording allows.")
  private @Nullable Steps amplitude;

  @Option(
      names = "--phase-width",
      paramLabel = "HZ",
      description = "Default: 1, or half the step if that is more.")
  private @Nullable Double phaseWidthHz;

  @Option(
      names = "--amplitude-width",
      paramLabel = "HZ",
      description = "Default: twice the highest phase frequency.")
  private @Nullable Double amplitudeWidthHz;

  @Option(
      names = "--surrogates",
      paramLabel = "N",
      defaultValue = "200",
      description = "Random time lags. Default: 200.")
  private int surrogates;

  public GridRequest grid() {
    return new GridRequest(
        phase,
        amplitude,
        width("--phase-width", phaseWidthHz),
        width("--amplitude-width", amplitudeWidthHz));
  }

  public CouplingSettings settings() {
    return new CouplingSettings(surrogates, significance.level(), significance.seed());
  }

  private static @Nullable Double width(String option, @Nullable Double hz) {
    return hz == null ? null : Ranges.within(option, hz, NARROWEST_HZ, WIDEST_HZ);
  }

  /** Reads {@code LOW:HIGH:STEP}. Without a step it is 1 Hz, and one number is one frequency. */
  static final class StepsConverter implements ITypeConverter<Steps> {
    @Override
    public Steps convert(String text) {
      double[] parts =
          Stream.of(text.split(":", -1))
              .mapToDouble(part -> Numbers.parse(part).orElse(Double.NaN))
              .toArray();
      if (parts.length > 3 || !DoubleStream.of(parts).allMatch(Double::isFinite)) {
        throw new BadInputException(
            Numbers.quote(text) + " is not a grid; give LOW:HIGH:STEP in Hz, such as 4:12:1");
      }
      return new Steps(
          parts[0], parts[Math.min(1, parts.length - 1)], parts.length == 3 ? parts[2] : 1);
    }
  }
}

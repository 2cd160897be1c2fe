package dev.trough.workstation.bold;

import dev.trough.analysis.bold.CouplingRegressor;
import dev.trough.analysis.bold.EegRegressors;
import dev.trough.analysis.bold.LinearModel;
import dev.trough.analysis.bold.ModelContrast;
import dev.trough.analysis.bold.MssRegressor;
import dev.trough.analysis.bold.Series;
import dev.trough.core.BadInputException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which regressors are fitted, and what is tested. */
final class ModelOptions {
  private static final int MOST_CONTRASTS = 30;

  @Option(
      names = "--model",
      split = ",",
      paramLabel = "REGRESSOR",
      description =
          "The columns of regressors.tsv to fit. Default: the band powers, pac and all events.")
  private @Nullable List<String> names;

  @Option(
      names = "--contrast",
      paramLabel = "NAME=SUM",
      description = "Also test a sum of the model's regressors, such as more=left-right.")
  private @Nullable List<String> contrasts;

  @Option(
      names = "--task",
      paramLabel = "SUM",
      description =
          "The region: the largest cluster that this event, or a sum such as left-right, activates."
              + " The events then leave the default model.")
  private @Nullable String task;

  @Option(
      names = "--as-published",
      description =
          "As in the thesis: ordinary least squares for regions, one AR(1) coefficient for all"
              + " voxels, and Canolty's measure in pac_alpha and pac_beta.")
  private boolean asPublished;

  boolean asPublished() {
    return asPublished;
  }

  boolean given() {
    return names != null || contrasts != null || task != null;
  }

  List<ModelContrast> contrasts() {
    List<String> texts = Objects.requireNonNullElse(contrasts, List.of());
    if (texts.size() > MOST_CONTRASTS) {
      throw new BadInputException("there are " + texts.size() + " contrasts; give up to 30");
    }
    return texts.stream()
        .map(text -> text.split("=", 2))
        .map(
            parts ->
                ModelContrast.parse(
                    NumberColumns.plainName(
                        parts.length == 2
                            ? parts[0]
                            : parts[0].replace("-", " minus ").replace("+", " plus ")),
                    parts[parts.length - 1]))
        .toList();
  }

  /** The events alone, with the task as the last contrast. */
  Optional<LinearModel> taskModel(
      List<Series> events, List<Series> nuisance, Consumer<String> warn) {
    if (task == null) {
      return Optional.empty();
    }
    if (events.isEmpty()) {
      throw new BadInputException("--task names events; add --events or --event");
    }
    ModelContrast sum = ModelContrast.parse("--task", task);
    return Optional.of(new LinearModel(events, nuisance, List.of(sum), warn));
  }

  LinearModel model(
      List<Series> all, List<Series> events, List<Series> nuisance, Consumer<String> warn) {
    List<Series> chosen =
        names == null
            ? byDefault(all, events)
            : names.stream()
                .map(NumberColumns::plainName)
                .distinct()
                .map(name -> named(name, all))
                .toList();
    return new LinearModel(chosen, nuisance, contrasts(), warn);
  }

  /** The coupling of each rhythm replaces that of all where the thesis or a contrast wants it. */
  private List<Series> byDefault(List<Series> all, List<Series> events) {
    boolean byRhythm =
        asPublished
            || contrasts().stream()
                .flatMap(contrast -> contrast.weights().keySet().stream())
                .anyMatch(EegRegressors.COUPLING_BY_RHYTHM::contains);
    List<String> unwanted =
        byRhythm ? List.of(CouplingRegressor.NAME) : EegRegressors.COUPLING_BY_RHYTHM;
    return all.stream()
        .filter(one -> !one.name().equals(MssRegressor.NAME) && !unwanted.contains(one.name()))
        .filter(one -> !one.name().startsWith(EegRegressors.BY_PHASE_PREFIX))
        .filter(one -> task == null || !events.contains(one))
        .toList();
  }

  private static Series named(String name, List<Series> all) {
    List<String> known = all.stream().map(Series::name).toList();
    if (!known.contains(name)) {
      throw new BadInputException(
          "there is no regressor '" + name + "'; choose from " + String.join(", ", known));
    }
    return all.get(known.indexOf(name));
  }
}

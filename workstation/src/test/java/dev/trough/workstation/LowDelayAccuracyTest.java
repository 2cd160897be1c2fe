package dev.trough.workstation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.analysis.numeric.Statistics;
import dev.trough.bridge.file.Recordings;
import dev.trough.core.PipelineReader;
import dev.trough.core.PipelineSettings;
import dev.trough.core.signal.Recording;
import dev.trough.fixtures.PhaseErrors;
import dev.trough.fixtures.SharedData;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The floor under the accuracy table of docs/validation.md, against the exact pipeline. */
@EnabledIf(SharedData.PRESENT)
class LowDelayAccuracyTest {
  private static final List<String> CHANNELS = List.of("Oz", "O1", "O2", "PO7", "PO8", "POz");
  private static final PipelineSettings EXACT =
      PipelineSettings.DEFAULTS.withReference("FCz").withChannels(CHANNELS);
  private static final int FIRST_SAMPLE = 22 * 160;
  private static final int SAMPLES = 35 * 160;

  private record Outputs(double[][] mss, double[][] phase) {}

  private record Score(PhaseErrors errors, double correlation) {}

  @ParameterizedTest
  @CsvSource({"0, 62, 0.49", "50, 47, 0.89", "250, 14, 0.98"})
  void restingEegIsFollowedWithinTheBudget(
      int delayMillis, double worstSdDegrees, double leastCorrelation) throws IOException {
    List<Score> scores = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(SharedData.path("rest"), "*.edf")) {
      for (Path file : files) {
        Outputs exact = run(file, EXACT);
        Outputs estimate = run(file, EXACT.withDelayMillis(delayMillis));
        for (int channel = 0; channel < CHANNELS.size(); channel++) {
          scores.add(score(exact, estimate, channel));
        }
      }
    }
    assertThat(median(scores, score -> score.errors().sdDegrees()))
        .isLessThanOrEqualTo(worstSdDegrees);
    assertThat(median(scores, score -> score.errors().biasDegrees())).isCloseTo(0, within(5.0));
    assertThat(median(scores, Score::correlation)).isGreaterThanOrEqualTo(leastCorrelation);
  }

  private static Outputs run(Path file, PipelineSettings settings) throws IOException {
    Outputs outputs =
        new Outputs(new double[CHANNELS.size()][SAMPLES], new double[CHANNELS.size()][SAMPLES]);
    try (Recording recording = Recordings.open(file)) {
      PipelineReader reader = new PipelineReader(recording, settings);
      while (reader.next() && reader.sample() < FIRST_SAMPLE + SAMPLES) {
        int scored = (int) reader.sample() - FIRST_SAMPLE;
        for (int channel = 0; scored >= 0 && channel < CHANNELS.size(); channel++) {
          outputs.mss()[channel][scored] = reader.pipeline().mss().get(channel);
          outputs.phase()[channel][scored] = reader.pipeline().deltaPhase().get(channel);
        }
      }
    }
    return outputs;
  }

  private static Score score(Outputs exact, Outputs estimate, int channel) {
    PhaseErrors errors = new PhaseErrors();
    for (int sample = 0; sample < SAMPLES; sample++) {
      errors.add(estimate.phase()[channel][sample] - exact.phase()[channel][sample]);
    }
    return new Score(errors, Statistics.pearson(exact.mss()[channel], estimate.mss()[channel]));
  }

  private static double median(List<Score> scores, ToDoubleFunction<Score> figure) {
    return Statistics.median(scores.stream().mapToDouble(figure).toArray());
  }
}

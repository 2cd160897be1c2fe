package dev.trough.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.run.TriggerRow;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Recording;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TriggerReplayTest {
  private static final double RATE_HZ = 250;
  private static final double RHYTHM_HZ = 10.3;
  private static final String PROTOCOL =
      """
      seed = 7
      [signal]
      weights = { Ch1 = 1, Ch2 = -1 }
      band = "8:13"
      [schedule]
      interval-s = "1:2"
      [[condition]]
      name = "peak"
      phase = 0
      trials = 10
      [[condition]]
      name = "sham"
      phase = "random"
      sham = true
      trials = 10
      [[condition]]
      name = "pair"
      phase = 180
      code = 3
      train-ms = [0, 475]
      trials = 10
      """;

  @TempDir Path folder;
  private String protocol = PROTOCOL;
  private final List<TriggerRow> rows = new ArrayList<>();
  private final List<Double> truths = new ArrayList<>();

  /** The difference of the channels is the rhythm; a larger one that they share would mislead. */
  private static float[] frames(double rateHz, double seconds) {
    SplittableRandom noise = new SplittableRandom(1);
    float[] frames = new float[2 * (int) (seconds * rateHz)];
    for (int sample = 0; sample < frames.length / 2; sample++) {
      double shared = 100 * Math.sin(Math.TAU * 9 * sample / rateHz);
      frames[2 * sample] =
          (float)
              (shared
                  + 20 * Math.cos(Math.TAU * RHYTHM_HZ * sample / rateHz)
                  + noise.nextGaussian());
      frames[2 * sample + 1] = (float) (shared + noise.nextGaussian());
    }
    return frames;
  }

  private TriggerReplay.Result replay(double rateHz, float[] frames, String table)
      throws IOException {
    rows.clear();
    truths.clear();
    TriggerPlan plan = TriggerPlan.protocol(Files.writeString(folder.resolve("p.toml"), protocol));
    return new TriggerReplay(MemoryRecording.of(2, rateHz, frames), PipelineSettings.DEFAULTS, plan)
        .run(
            folder.resolve(table),
            new TriggerReplay.Listener() {
              @Override
              public void onRow(TriggerRow row, double trueDegrees) {
                rows.add(row);
                truths.add(trueDegrees);
              }
            });
  }

  private List<TriggerRow> given() {
    return rows.stream().filter(row -> row.outcome() != TriggerRow.Outcome.WITHHELD).toList();
  }

  private static double offDegrees(TriggerRow row, double degrees) {
    return Math.abs(Math.IEEEremainder(360 * RHYTHM_HZ * row.onsetSeconds() - degrees, 360));
  }

  @ParameterizedTest
  @ValueSource(doubles = {50, 100, RATE_HZ, 2000})
  void givesEachTrialAtItsPhaseBetweenSamples(double rateHz) throws IOException {
    TriggerReplay.Result result = replay(rateHz, frames(rateHz, 70), "t.tsv");

    List<TriggerRow> firsts = given().stream().filter(row -> row.pulse() == 1).toList();
    assertThat(firsts)
        .extracting(TriggerRow::trial)
        .isEqualTo(IntStream.rangeClosed(1, 30).boxed().toList());
    assertThat(firsts)
        .allSatisfy(row -> assertThat(offDegrees(row, row.targetDegrees())).isLessThan(20));
    assertThat(firsts)
        .filteredOn(row -> row.outcome() == TriggerRow.Outcome.SHAM)
        .hasSize(10)
        .allMatch(row -> row.condition().equals("sham"));
    assertThat(result.triggers().progress().state()).isEqualTo("finished");
    assertThat(result.triggers().phases().sdDegrees()).isLessThan(8);
    for (int index = 0; index < rows.size(); index++) {
      double truth = truths.get(index);
      assertThat(Double.isNaN(truth) ? 0 : offDegrees(rows.get(index), truth)).isLessThan(10);
    }
  }

  @Test
  void keepsTrainsAndIntervals() throws IOException {
    replay(RATE_HZ, frames(RATE_HZ, 70), "t.tsv");

    List<TriggerRow> given = given();
    assertThat(given).hasSize(40);
    for (int index = 1; index < given.size(); index++) {
      double apart = given.get(index).onsetSeconds() - given.get(index - 1).onsetSeconds();
      if (given.get(index).pulse() == 2) {
        assertThat(apart).isCloseTo(0.475, within(1e-6));
      } else {
        assertThat(apart).isBetween(1.0, 2 + 1 / RHYTHM_HZ);
      }
    }
  }

  @Test
  void namesAFlatMemberAndTriesItsTrialAgain() throws IOException {
    float[] frames = frames(RATE_HZ, 90);
    for (int sample = (int) (20 * RATE_HZ); sample < 30 * RATE_HZ; sample++) {
      frames[2 * sample + 1] = 5;
    }
    replay(RATE_HZ, frames, "t.tsv");

    assertThat(given())
        .hasSize(40)
        .noneMatch(row -> row.onsetSeconds() > 21 && row.onsetSeconds() < 30);
    TriggerRow held =
        rows.stream().filter(row -> row.reason().contains("Ch2")).findFirst().orElseThrow();
    assertThat(held.reason()).contains("flat");
    assertThat(given())
        .anyMatch(
            row ->
                row.onsetSeconds() > 30
                    && row.trial() == held.trial()
                    && row.condition().equals(held.condition()));
  }

  @Test
  void anArousalEndsATrainAndIsNamed() throws IOException {
    protocol = PROTOCOL.replace("[0, 475]", "[0, 4000, 8000]") + "[gate]\narousal = true";
    float[] frames = frames(RATE_HZ, 70);
    replay(RATE_HZ, frames, "calm.tsv");
    double second =
        given().stream().filter(row -> row.pulse() == 2).findFirst().orElseThrow().onsetSeconds();
    for (int sample = (int) ((second - 1) * RATE_HZ); sample < second * RATE_HZ; sample++) {
      frames[2 * sample] += (float) (30 * Math.sin(Math.TAU * 28 * sample / RATE_HZ));
    }

    replay(RATE_HZ, frames, "aroused.tsv");

    assertThat(given()).noneMatch(row -> Math.abs(row.onsetSeconds() - second - 2) < 3);
    assertThat(given()).anyMatch(row -> row.onsetSeconds() > second + 5);
    assertThat(rows).anyMatch(row -> row.pulse() == 2 && row.reason().equals("arousal or muscle"));
  }

  @Test
  void scoringFallsNoFurtherBehindAsARecordingGoesOn() throws IOException {
    MemoryRecording whole = MemoryRecording.of(2, 50, frames(50, 1500));
    AtomicInteger unheard = new AtomicInteger();
    Recording watched =
        (Recording)
            Proxy.newProxyInstance(
                Recording.class.getClassLoader(),
                new Class<?>[] {Recording.class},
                (_, method, arguments) -> {
                  Object result = method.invoke(whole, arguments);
                  if (method.getName().equals("read")) {
                    assertThat(unheard.addAndGet((int) result)).isLessThanOrEqualTo(3 * 50);
                  }
                  return result;
                });

    new TriggerReplay(watched, PipelineSettings.DEFAULTS, TriggerPlan.on("trough:Ch1"))
        .run(
            null,
            new TriggerReplay.Listener() {
              @Override
              public void onSample(double microvolts) {
                unheard.decrementAndGet();
              }
            });

    assertThat(unheard).hasValue(0);
  }

  @Test
  void writesTheSameTableEachTime() throws IOException {
    replay(RATE_HZ, frames(RATE_HZ, 20), "first.tsv");
    replay(RATE_HZ, frames(RATE_HZ, 20), "second.tsv");

    assertThat(folder.resolve("second.tsv")).hasSameTextualContentAs(folder.resolve("first.tsv"));
    assertThat(Files.readAllLines(folder.resolve("first.tsv")))
        .hasSize(rows.size() + 1)
        .hasSizeGreaterThan(10);
  }
}

package dev.trough.bridge.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.run.TriggerPlan;
import dev.trough.core.Band;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTest {
  private static final String CONDITIONS =
      """
      [signal]
      channel = "Cz"
      [schedule]
      interval-s = "2:3"
      [[condition]]
      name = "a"
      phase = "random"
      trials = 200
      [[condition]]
      name = "b"
      trials = 100
      [[condition]]
      name = "c"
      trials = 100
      """;

  /** All that is drawn for a trial. */
  private record Trial(int number, int block, int condition, double degrees, double waitSeconds) {}

  @TempDir Path folder;

  private Protocol protocol(long seed, String blocks) throws IOException {
    Path file =
        Files.writeString(folder.resolve("p.toml"), "seed = " + seed + "\n" + CONDITIONS + blocks);
    return ProtocolFile.of(TriggerPlan.protocol(file), new Band(1, 4));
  }

  private static List<Trial> give(Schedule schedule, int most) {
    List<Trial> trials = new ArrayList<>();
    while (trials.size() < most && schedule.standing() != Schedule.Standing.FINISHED) {
      schedule.advanceTo(1, true);
      Trial next =
          new Trial(
              schedule.trial(),
              schedule.block(),
              schedule.condition(),
              schedule.targetDegrees(),
              0);
      schedule.complete(0);
      trials.add(
          new Trial(
              next.number(),
              next.block(),
              next.condition(),
              next.degrees(),
              schedule.dueSeconds()));
    }
    return trials;
  }

  @Test
  void balancesEveryRoundAndDrawsEvenly() throws IOException {
    List<Trial> trials = give(new Schedule(protocol(7, ""), List.of()), 1000);

    assertThat(trials).hasSize(400);
    for (int first = 0; first < 400; first += 4) {
      assertThat(trials.subList(first, first + 4))
          .extracting(Trial::condition)
          .containsExactlyInAnyOrder(0, 0, 1, 2);
    }
    assertThat(trials).allMatch(trial -> trial.waitSeconds() >= 2 && trial.waitSeconds() < 3);
    assertThat(trials.stream().filter(trial -> trial.waitSeconds() < 2.25).count())
        .isBetween(70L, 130L);
    assertThat(trials.stream().filter(trial -> trial.degrees() >= 270).count()).isBetween(30L, 70L);
  }

  @Test
  void dependsOnTheSeedAlone() throws IOException {
    List<Trial> trials = give(new Schedule(protocol(7, ""), List.of()), 40);

    assertThat(give(new Schedule(protocol(7, ""), List.of()), 40)).isEqualTo(trials);
    assertThat(
            give(new Schedule(protocol(8, ""), List.of()), 40).stream()
                .map(Trial::condition)
                .toList())
        .isNotEqualTo(trials.stream().map(Trial::condition).toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 9, 10, 11, 57, 399})
  void resumesAsIfItHadNotStopped(int given) throws IOException {
    Protocol protocol =
        protocol(3, "[[block]]\nconditions = [\"b\", \"c\"]\ntrials = 10\n[[block]]\n");
    List<Trial> whole = give(new Schedule(protocol, List.of()), 1000);
    Schedule interrupted = new Schedule(protocol, List.of());
    give(interrupted, given);

    assertThat(whole).hasSize(400);
    assertThat(give(new Schedule(protocol, interrupted.visits()), 1000))
        .isEqualTo(whole.subList(given, 400));
  }

  @Test
  void timesABlockOnlyWhileItCountsAndThenRests() throws IOException {
    Schedule schedule =
        new Schedule(protocol(3, "[[block]]\nminutes = 1\nrest-s = 30\n[[block]]\n"), List.of());

    schedule.advanceTo(50, true);
    schedule.advanceTo(500, false);
    schedule.advanceTo(509, true);
    assertThat(schedule.standing()).isEqualTo(Schedule.Standing.RUNNING);
    schedule.advanceTo(510, true);
    assertThat(schedule.standing()).isEqualTo(Schedule.Standing.RESTING);
    schedule.advanceTo(539, true);
    assertThat(schedule.restSecondsLeft()).isEqualTo(1);
    schedule.advanceTo(540, true);
    assertThat(schedule.standing()).isEqualTo(Schedule.Standing.RUNNING);
    assertThat(schedule.block()).isEqualTo(1);
  }
}

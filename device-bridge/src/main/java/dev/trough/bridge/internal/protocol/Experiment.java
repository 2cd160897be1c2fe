package dev.trough.bridge.internal.protocol;

import dev.trough.bridge.run.TriggerPlan;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.formats.internal.output.RecordingLock;
import dev.trough.formats.internal.text.StrictJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A protocol, and how far earlier runs have taken it.
 *
 * @param began when its first live run started, which ties its recordings together; else empty
 */
public record Experiment(
    Protocol protocol, List<Schedule.Visit> visits, String began, boolean isDryRun) {
  /** Reads and checks all that the plan names. {@code delta} is the band where it names none. */
  public static Experiment of(TriggerPlan plan, Band delta) throws IOException {
    Protocol protocol = ProtocolFile.of(plan, delta);
    boolean isDryRun = plan.output().isEmpty();
    Optional<Path> resumed = plan.resumed();
    return resumed.isEmpty()
        ? new Experiment(protocol, List.of(), "", isDryRun)
        : resume(protocol, resumed.get(), isDryRun);
  }

  /** In a live run that starts at this time. */
  public Experiment startingAt(String time) {
    return began.isEmpty() ? new Experiment(protocol, visits, time, isDryRun) : this;
  }

  /** Refuses an output that would take the place of the recording that the plan resumes. */
  public static void refuseToReplace(TriggerPlan plan, Path output) throws IOException {
    Optional<Path> resumed = plan.resumed().map(EarlierPart::headerOf).filter(Files::exists);
    Path header = EarlierPart.headerOf(output);
    if (resumed.isPresent() && Files.exists(header) && Files.isSameFile(header, resumed.get())) {
      throw new BadInputException(
          output
              + " holds the trials so far, and not even --force replaces it; record the rest under"
              + " a new name");
    }
  }

  public Schedule schedule() {
    return new Schedule(protocol, visits);
  }

  /** The sidecar's entry, from which a later run can go on. */
  public Map<String, Object> describe(Schedule schedule) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("name", protocol.name());
    entry.put("seed", protocol.seed());
    entry.put("weights", protocol.weights());
    entry.put("laplacian", protocol.laplacian());
    entry.put("band", protocol.band());
    entry.put("gates", protocol.gates());
    entry.put("intervalSeconds", protocol.intervalSeconds());
    entry.put("blankMillis", protocol.blankMillis());
    entry.put("design", design(protocol));
    if (!began.isEmpty()) {
      entry.put("began", began);
      entry.put("dryRun", isDryRun);
    }
    entry.put("visits", schedule.visits());
    return entry;
  }

  /** All that the order of trials depends on, but the seed. */
  private static Map<String, Object> design(Protocol protocol) {
    return new TreeMap<>(
        Map.of(
            "shuffled",
            protocol.shuffled(),
            "conditions",
            protocol.conditions(),
            "blocks",
            protocol.blocks()));
  }

  private static Experiment resume(Protocol protocol, Path recording, boolean isDryRun)
      throws IOException {
    try {
      RecordingLock.refuseIfClaimed(EarlierPart.headerOf(recording));
    } catch (BadInputException claimed) {
      throw new BadInputException(
          "--resume needs a run that has ended: " + claimed.getMessage(), claimed);
    }
    EarlierPart part = EarlierPart.read(recording);
    if (!part.hasDesign(StrictJson.write(design(protocol)))) {
      throw new BadInputException(
          recording
              + " was not made with these conditions and blocks; resume it with its own protocol,"
              + " or start afresh");
    }
    if (part.wasDryRun() && !isDryRun) {
      throw new BadInputException(
          recording
              + " was a dry run, so its trials were never given; resume a real run, or leave"
              + " --resume out");
    }
    Optional<EarlierPart> sequel = part.sequel();
    if (sequel.isPresent()) {
      throw new BadInputException(
          "%s ends after trial %d, but %s went on to trial %d; resume that one, or move it to another folder to give those trials again"
              .formatted(recording, part.trials(), sequel.get().header(), sequel.get().trials()));
    }
    return new Experiment(protocol.withSeed(part.seed()), part.visits(), part.began(), isDryRun);
  }
}

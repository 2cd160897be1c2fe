package dev.trough.analysis.batch;

import dev.trough.analysis.batch.EarlierRun.Failure;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Table;
import dev.trough.core.BadInputException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The inputs of a batch that gave no result. Any thread may add to them. */
public final class Failures {
  private final Map<String, String> reasons = new TreeMap<>();
  private @Nullable RuntimeException bug;

  public synchronized void add(String path, String reason) {
    reasons.put(path, reason);
  }

  synchronized void addBug(String path, RuntimeException failure) {
    bug = failure;
    add(path, "internal error (" + failure + "); please report it");
  }

  /** What to throw when nothing succeeded. A bug of ours is not passed off as bad input. */
  public synchronized RuntimeException asException() {
    if (bug != null) {
      return bug;
    }
    if (reasons.isEmpty()) {
      return new BadInputException("there is no recording to analyse; name a file or a folder");
    }
    String first = list().getFirst().path() + ": " + list().getFirst().reason();
    return new BadInputException(
        reasons.size() == 1 ? first : "all " + reasons.size() + " inputs failed, first " + first);
  }

  /** Leaves out inputs that failed in one merged run but succeeded in another. */
  public synchronized void addTo(Report report, Collection<String> succeeded) {
    reasons.keySet().removeAll(succeeded);
    Table table = new Table("file", "reason");
    reasons.forEach(
        (path, reason) -> {
          table.row(path, reason);
          report.warn(path + " was left out: " + reason);
        });
    report.tsv("failed.tsv", table);
    report.result(EarlierRun.FAILED_KEY, list());
  }

  private List<Failure> list() {
    return reasons.entrySet().stream().map(it -> new Failure(it.getKey(), it.getValue())).toList();
  }
}

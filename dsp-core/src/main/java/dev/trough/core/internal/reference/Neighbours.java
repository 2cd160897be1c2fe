package dev.trough.core.internal.reference;

import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.SignalInfo;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Which neighbours a Laplacian took, for the user and the sidecar.
 *
 * @param byLabel none for a channel that was left out for want of them
 */
public record Neighbours(Map<String, List<String>> byLabel) {
  /** Those of any other reference. */
  public static final Neighbours NONE = new Neighbours(Map.of());

  private static final int MOST_IN_BRIEF = 3;

  public static Neighbours of(SignalInfo input, PipelineSettings settings) {
    return Montage.isLaplacian(settings) ? Montage.of(input, settings).neighbours() : NONE;
  }

  /** These first. */
  public Neighbours and(Neighbours others) {
    Map<String, List<String>> both = new LinkedHashMap<>(byLabel);
    others.byLabel.forEach(both::putIfAbsent);
    return new Neighbours(Collections.unmodifiableMap(both));
  }

  /** One line that names them all. */
  public Optional<String> inFull() {
    return line(Integer.MAX_VALUE);
  }

  /** One line, where a sidecar has the rest. */
  public Optional<String> inBrief() {
    return line(MOST_IN_BRIEF);
  }

  private Optional<String> line(int most) {
    List<String> leftOut =
        byLabel.keySet().stream().filter(label -> List.of().equals(byLabel.get(label))).toList();
    int more = byLabel.size() - leftOut.size() - most;
    String taken =
        byLabel.entrySet().stream()
            .filter(each -> !each.getValue().isEmpty())
            .limit(most)
            .map(each -> each.getKey() + " against " + String.join(", ", each.getValue()))
            .collect(Collectors.joining("; "));
    return Optional.of(
            "the Laplacian takes "
                + taken
                + (more > 0 ? "; the sidecar has " + more + " more" : "")
                + (leftOut.isEmpty()
                    ? ""
                    : "; left out for want of neighbours: " + Labels.some(leftOut)))
        .filter(_ -> !byLabel.isEmpty());
  }
}

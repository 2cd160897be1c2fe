package dev.trough.analysis.cohort;

import dev.trough.analysis.numeric.CurveMean;
import dev.trough.analysis.numeric.Statistics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The results of a study by subject and condition. A subject's recordings are not independent, so
 * every group figure averages them first.
 *
 * @param factors what the conditions were made of
 * @param conditions one without a name, where there are no factors
 */
public record Cohort<R>(
    List<Member<R>> members, List<String> factors, List<Opposed> opposed, List<String> conditions) {
  /** One recording. */
  public record Member<R>(String file, String subject, String condition, R result) {}

  /** Two conditions to compare. */
  public record Opposed(String first, String second) {
    String text() {
      return first + " less " + second;
    }
  }

  public List<R> results() {
    return members.stream().map(Member::result).toList();
  }

  public int subjects() {
    return (int) members.stream().map(Member::subject).distinct().count();
  }

  public Cohort<R> in(String condition) {
    return new Cohort<>(
        members.stream().filter(one -> one.condition().equals(condition)).toList(),
        factors,
        List.of(),
        List.of(condition));
  }

  /** Each subject's mean of equally long values. A subject without a finite one is left out. */
  public NavigableMap<String, double[]> bySubject(Function<R, double[]> values) {
    Map<String, List<double[]>> all = new HashMap<>();
    members.forEach(
        one ->
            all.computeIfAbsent(one.subject(), _ -> new ArrayList<>())
                .add(values.apply(one.result())));
    NavigableMap<String, double[]> means = new TreeMap<>();
    all.forEach((subject, own) -> means.put(subject, CurveMean.of(own).mean()));
    means.values().removeIf(mean -> Statistics.finite(mean).length == 0);
    return means;
  }

  /** One finite value for each subject who has one. */
  public double[] ofSubjects(ToDoubleFunction<R> value) {
    return bySubject(result -> new double[] {value.applyAsDouble(result)}).values().stream()
        .mapToDouble(mean -> mean[0])
        .toArray();
  }
}

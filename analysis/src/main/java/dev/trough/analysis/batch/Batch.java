package dev.trough.analysis.batch;

import dev.trough.analysis.numeric.Heap;
import dev.trough.analysis.report.Origin;
import dev.trough.analysis.report.Report;
import dev.trough.core.BadInputException;
import dev.trough.formats.internal.usable.SignalAccount;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Runs one analysis over many recordings. Each result is stored as soon as it is known, so a run
 * can be resumed and separate runs merged. The outcome does not depend on the order of the work.
 */
public final class Batch<R> {
  /** Analyses one file. It is called from several threads at once. */
  @FunctionalInterface
  public interface Analysis<R> {
    Screened<R> of(Path file, Consumer<String> warn) throws IOException;
  }

  private final Origin origin;
  private final Map<String, String> settings;
  private final Set<String> freeSettings;
  private final Class<R> resultType;
  private final PartStore<R> store;
  private final Map<String, Part<R>> parts = new ConcurrentSkipListMap<>();
  private final Failures failures = new Failures();
  private final List<Part<R>> merged = new ArrayList<>();

  /**
   * An empty batch.
   *
   * @param freeSettings those that cannot change a single recording's result
   * @param resultType a record that Jackson can write and read back
   */
  public Batch(Origin origin, Set<String> freeSettings, Class<R> resultType, Path outputFolder) {
    this.origin = origin;
    this.freeSettings = freeSettings;
    this.settings = binding(origin.settings());
    this.resultType = resultType;
    this.store = new PartStore<>(outputFolder, resultType);
  }

  /** A list of one counts as its element, since an option may have come to take several. */
  private Map<String, String> binding(Map<String, ?> all) {
    Map<String, String> binding = new TreeMap<>();
    all.forEach(
        (name, value) -> binding.put(name, value.toString().replaceFirst("^\\[([^,]*)]$", "$1")));
    binding.keySet().removeAll(freeSettings);

    return binding;
  }

  /**
   * Takes over the results of a finished run, which must have had the same settings.
   *
   * @param atDefault options left at their defaults, which an older run need not have had
   */
  public void merge(EarlierRun run, Set<String> atDefault) {
    Map<String, String> expected = new TreeMap<>(settings);
    expected
        .keySet()
        .removeIf(name -> atDefault.contains(name) && !run.settings().containsKey(name));
    checkCompatible(run, expected);
    run.failed().forEach(failure -> fail(failure.path(), failure.reason()));
    PartStore<R> source = new PartStore<>(run.folder(), resultType);
    for (String path : run.analysed()) {
      Optional<Part<R>> part = source.load(path).filter(it -> agrees(it, atDefault));
      if (part.isPresent()) {
        parts.put(path, part.get());
        merged.add(part.get());
      } else {
        fail(path, "its result in " + run.folder() + " is missing or damaged; analyse it again");
      }
    }
  }

  private boolean agrees(Part<R> part, Set<String> atDefault) {
    Map<String, String> theirs = binding(part.settings());
    settings.forEach(
        (name, value) -> {
          if (atDefault.contains(name)) {
            theirs.putIfAbsent(name, value);
          }
        });
    return theirs.equals(settings);
  }

  private void checkCompatible(EarlierRun run, Map<String, String> expected) {
    if (!run.command().equals(origin.command())) {
      throw new BadInputException(
          run.folder() + " holds the output of '" + run.command() + "'; leave it out");
    }
    Map<String, String> theirs = binding(run.settings());
    Set<String> names = new TreeSet<>(theirs.keySet());
    names.addAll(expected.keySet());
    for (String name : names) {
      if (!Objects.equals(theirs.get(name), expected.get(name))) {
        throw new BadInputException(
            "%s was analysed with --%s %s, not %s; only runs with equal settings can be merged"
                .formatted(
                    run.folder(),
                    name,
                    theirs.getOrDefault(name, "unset"),
                    settings.getOrDefault(name, "unset")));
      }
    }
  }

  /** Takes the stored results that are still good, and returns the files that are left to do. */
  public List<Path> resume(List<Path> files) {
    List<Path> left = new ArrayList<>();
    for (Path file : files) {
      store
          .load(keyOf(file))
          .filter(part -> part.version().equals(origin.version()))
          .filter(part -> part.command().equals(origin.command()))
          .filter(part -> binding(part.settings()).equals(settings) && isUnchanged(file, part))
          .ifPresentOrElse(part -> parts.put(part.path(), part), () -> left.add(file));
    }
    return left;
  }

  private boolean isUnchanged(Path file, Part<R> part) {
    try {
      return PartStore.stampOf(absolute(file)).equals(part.stamp());
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** The results so far, by path. */
  public Map<String, R> known() {
    return parts.values().stream().collect(Collectors.toMap(Part::path, Part::result));
  }

  /** Forgets the resumed results that would now come out otherwise, and returns their files. */
  public List<Path> forget(List<Path> files, Predicate<R> outdated) {
    Map<String, R> known = known();
    List<Path> again =
        files.stream()
            .filter(
                file -> Optional.ofNullable(known.get(keyOf(file))).filter(outdated).isPresent())
            .toList();
    again.forEach(file -> parts.remove(keyOf(file)));
    return again;
  }

  /** Analyses the files side by side. One that fails is noted, and the others go on. */
  public void run(List<Path> files, int threads, Analysis<R> analysis, Runnable afterEach)
      throws IOException, InterruptedException {
    Set<Path> shortOfMemory = new ConcurrentSkipListSet<>();
    List<Callable<Path>> jobs = new ArrayList<>();
    for (Path file : files) {
      jobs.add(
          () -> {
            if (!attempt(file, analysis)) {
              shortOfMemory.add(file);
            }
            afterEach.run();
            return file;
          });
    }
    try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
      for (Future<Path> job : pool.invokeAll(jobs)) {
        if (job.state() == Future.State.FAILED) {
          throw new IOException(
              "results cannot be stored: " + job.exceptionNow(), job.exceptionNow());
        }
      }
    }
    for (Path file : shortOfMemory) {
      if (!attempt(file, analysis)) {
        fail(
            keyOf(file),
            "there is not enough memory; " + Heap.cure() + ", or choose fewer --channels");
      }
    }
  }

  /** False if memory ran out, which need not happen again once the file has the heap to itself. */
  private boolean attempt(Path file, Analysis<R> analysis) throws IOException {
    Part<R> part;
    try {
      part = analyse(file, analysis);
    } catch (BadInputException | IOException | UncheckedIOException bad) {
      fail(keyOf(file), withoutPath(String.valueOf(bad.getMessage()), file));
      return true;
    } catch (RuntimeException bug) {
      failures.addBug(keyOf(file), bug);
      return true;
    } catch (OutOfMemoryError tooLarge) {
      return false;
    }
    store.save(part);
    parts.put(part.path(), part);
    return true;
  }

  private Part<R> analyse(Path file, Analysis<R> analysis) throws IOException {
    if (!Files.exists(file)) {
      throw new BadInputException("no such file or folder; check the path");
    }
    if (!Files.isReadable(file)) {
      throw new BadInputException("permission denied; check its access rights");
    }
    String stamp = PartStore.stampOf(absolute(file));
    List<String> warnings = new ArrayList<>();
    Screened<R> screened = analysis.of(file, warning -> warnings.add(withoutPath(warning, file)));
    return new Part<>(
        Part.FORMAT_VERSION,
        origin.version(),
        origin.command(),
        settings,
        keyOf(file),
        stamp,
        warnings,
        screened.result(),
        screened.account(),
        screened.withoutArtefacts());
  }

  /** For a line that will get the file's name put in front. */
  public static String withoutPath(String message, Path file) {
    return message
        .replaceFirst("^" + Pattern.quote(file + ": "), "")
        .replaceFirst("^" + Pattern.quote(file + " "), "it ");
  }

  /** Notes an input that could not even be searched for recordings. */
  public void fail(String path, String reason) {
    failures.add(path, reason);
  }

  /** Lists warnings and failures in the report and returns the results, ordered by path. */
  public List<Analysed<R>> finish(Report report) throws IOException {
    if (parts.isEmpty()) {
      throw failures.asException();
    }
    for (Part<R> part : merged) {
      store.save(part);
      if (!part.version().equals(origin.version())) {
        report.warn("some merged results are from Trough " + part.version() + ", not this version");
      }
    }
    failures.addTo(report, parts.keySet());
    report.result(EarlierRun.ANALYSED_KEY, List.copyOf(parts.keySet()));
    List<Analysed<R>> results = results();
    mergedWarnings(results).forEach(report::warn);
    return results;
  }

  private List<Analysed<R>> results() {
    List<Part<R>> ordered = List.copyOf(parts.values());
    List<String> names = shortNames(List.copyOf(parts.keySet()));
    return IntStream.range(0, ordered.size())
        .mapToObj(i -> ordered.get(i).named(names.get(i)))
        .toList();
  }

  /** What was left out of each recording, under the name that its result has. */
  public SequencedMap<String, SignalAccount> accounts() {
    SequencedMap<String, SignalAccount> accounts = new LinkedHashMap<>();
    Iterator<String> names = shortNames(List.copyOf(parts.keySet())).iterator();
    for (Part<R> part : parts.values()) {
      String name = names.next();
      if (part.account() != null) {
        accounts.put(name, part.account());
      }
    }
    return accounts;
  }

  /** Whether any recording has a second result, without its artefacts. */
  public boolean hasSecondResults() {
    return parts.values().stream().anyMatch(part -> part.withoutArtefacts() != null);
  }

  /** As {@link #finish}, for the results without artefacts. */
  public List<Analysed<R>> finishWithoutArtefacts(Report report) {
    List<Analysed<R>> results = new ArrayList<>();
    Iterator<String> names = shortNames(List.copyOf(parts.keySet())).iterator();
    for (Part<R> part : parts.values()) {
      String name = names.next();
      part.cleaned()
          .ifPresentOrElse(
              clean -> results.add(clean.named(name)),
              () -> report.warn(name + ": left out, as too little of it is free of artefacts"));
    }
    mergedWarnings(results).forEach(report::warn);
    return results;
  }

  private static String keyOf(Path file) {
    return absolute(file).toString();
  }

  private static Path absolute(Path file) {
    return file.toAbsolutePath().normalize();
  }

  /** The fewest trailing elements that tell distinct paths, from any system, apart. */
  public static List<String> shortNames(List<String> paths) {
    List<List<String>> elements =
        paths.stream().map(path -> Arrays.asList(path.split("[/\\\\]", -1))).toList();
    int deepest = elements.stream().mapToInt(List::size).max().orElse(0);
    for (int depth = 1; depth <= deepest; depth++) {
      List<String> names = tails(elements, depth);
      if (names.stream().distinct().count() == paths.size()) {
        return names;
      }
    }
    return paths;
  }

  private static List<String> tails(List<List<String>> paths, int depth) {
    return paths.stream()
        .map(path -> String.join("/", path.subList(Math.max(0, path.size() - depth), path.size())))
        .toList();
  }

  /** One line for each distinct warning, after the files that it concerns. */
  private static List<String> mergedWarnings(List<? extends Analysed<?>> results) {
    Map<String, List<String>> filesByWarning = new LinkedHashMap<>();
    for (Analysed<?> result : results) {
      for (String warning : result.warnings().stream().distinct().toList()) {
        filesByWarning.computeIfAbsent(warning, _ -> new ArrayList<>()).add(result.file());
      }
    }
    List<String> lines = new ArrayList<>();
    filesByWarning.forEach(
        (warning, files) -> {
          boolean everyOne = files.size() > 1 && files.size() == results.size();
          lines.add((everyOne ? "every recording" : String.join(", ", files)) + ": " + warning);
        });
    return lines;
  }
}

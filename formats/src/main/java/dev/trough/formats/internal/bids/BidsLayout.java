package dev.trough.formats.internal.bids;

import dev.trough.bridge.file.BidsTarget;
import dev.trough.core.BadInputException;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.Version;
import dev.trough.formats.internal.text.StrictJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names within a BIDS data set, and the files that all its recordings share. */
public record BidsLayout(BidsTarget target) {
  private static final String BIDS_VERSION = "1.9.0";
  private static final String PARTICIPANT = "participant_id";
  private static final String FILENAME = "filename";

  /** A run's own sidecars, which stay beside the recording for {@code --resume}. */
  private static final List<String> IGNORED = List.of("*.run.json", "*.triggers.tsv");

  private static final Pattern AT_HOME_IN_A_ROOT =
      Pattern.compile(
          "(?i)\\..*|sub-.*|task-.*|(README|CHANGES|LICENSE|CITATION|participants)(\\..*)?"
              + "|code|derivatives|sourcedata|stimuli|phenotype|desktop\\.ini|Thumbs\\.db");

  private static final String README =
      """
      Recordings in the Brain Imaging Data Structure (BIDS), written by Trough. Voltages are in µV,
      and lost samples are marked BAD_ACQ_SKIP. Any modeled spike signal is in derivatives/trough.

      Describe the study here, and name its authors in dataset_description.json.
      """;

  /** {@code eeg} or {@code ieeg}. */
  String datatype() {
    return target.implant().isPresent() ? "ieeg" : "eeg";
  }

  /** Refuses what would fail later, or would make the data set invalid. It writes nothing. */
  public void check() throws IOException {
    Path root = target.root();
    for (Path folder : List.of(root, sessionFolder(root), folder(root), folder(derivatives()))) {
      Path existing = FileNames.nearestExisting(folder);
      if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
        throw new BadInputException(
            existing + " is not a folder that can be written; choose another one for BIDS");
      }
    }
    Optional<String> stranger =
        names(root).filter(name -> !AT_HOME_IN_A_ROOT.matcher(name).matches()).findFirst();
    if (stranger.isPresent() && !SidecarSearch.isRoot(root)) {
      throw new BadInputException(
          "%s holds %s and is no BIDS data set; name a new folder, or the one with"
                  .formatted(root, stranger.get())
              + " dataset_description.json");
    }
    refuseOtherCase(root, subject());
    checkSessions(root.resolve(subject()));
    Optional<String> otherTask =
        names(folder(root))
            .flatMap(name -> Stream.of(name.split("_", -1)))
            .filter(part -> differsInCase(part, "task-" + target.task()))
            .findFirst();
    if (otherTask.isPresent()) {
      throw spelledOtherwise(folder(root), otherTask.get());
    }
    BidsText.checkTable(root.resolve("participants.tsv"), PARTICIPANT);
    BidsText.checkTable(scans(), FILENAME);
  }

  private void checkSessions(Path subject) throws IOException {
    if (target.session().isPresent()) {
      refuseOtherCase(subject, "ses-" + target.session().get());
      for (Path entry : Files.isDirectory(subject) ? FileNames.list(subject) : List.<Path>of()) {
        if (FileNames.name(entry).matches("i?eeg|anat|func") && holdsFiles(entry)) {
          throw new BadInputException(subject + " has no sessions; leave --session out");
        }
      }
    } else if (names(subject).anyMatch(name -> name.startsWith("ses-"))) {
      throw new BadInputException(subject + " has sessions; name one with --session");
    }
  }

  private static boolean holdsFiles(Path folder) throws IOException {
    return names(folder).anyMatch(name -> !name.startsWith("."));
  }

  /** Windows and macOS would take the two for one. */
  private static void refuseOtherCase(Path folder, String name) throws IOException {
    Optional<String> twin = names(folder).filter(other -> differsInCase(other, name)).findFirst();
    if (twin.isPresent()) {
      throw spelledOtherwise(folder, twin.get());
    }
  }

  private static boolean differsInCase(String one, String other) {
    return one.equalsIgnoreCase(other) && !one.equals(other);
  }

  private static BadInputException spelledOtherwise(Path folder, String name) {
    return new BadInputException(
        "%s has %s, which differs only in case; spell it the same, or choose another name"
            .formatted(folder, name));
  }

  /** The header of the run after the highest of which any file is there. */
  public Path nextHeader() throws IOException {
    String start = sessionStem() + "_task-" + target.task();
    Pattern run = Pattern.compile(Pattern.quote(start) + "_(?:run-(\\d{1,9})_.*|i?eeg\\..*)");
    int highest =
        Stream.concat(names(folder(target.root())), names(folder(derivatives())))
            .map(run::matcher)
            .filter(Matcher::matches)
            .mapToInt(name -> name.group(1) == null ? 1 : Integer.parseInt(name.group(1)))
            .max()
            .orElse(0);
    return folder(target.root())
        .resolve(String.format(Locale.ROOT, "%s_run-%02d_%s.vhdr", start, highest + 1, datatype()));
  }

  /** The header of a signal, such as {@code mss}, that is computed from this recording. */
  public Path derivativeOf(Path header, String signal) {
    String label = signal.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    Path named = sidecar(header, "desc-" + label + "_" + datatype() + ".vhdr");
    return folder(derivatives()).resolve(FileNames.name(named));
  }

  /** The file whose name ends otherwise, such as in {@code events.tsv}. */
  static Path sidecar(Path header, String ending) {
    String name = FileNames.name(header);
    return header.resolveSibling(name.substring(0, name.lastIndexOf('_') + 1) + ending);
  }

  /** Makes the folders for a recording that is about to be written. */
  public void prepare(Path header) throws IOException {
    Files.createDirectories(header.resolveSibling(""));
    if (SidecarSearch.isRoot(target.root())) {
      ignoreOwnSidecars(target.root());
    }
  }

  /** Enters a recording in the data set, which is begun if need be. */
  public void enter(Path header, Optional<LocalDateTime> start) throws IOException {
    Path root = target.root();
    describe(root, FileNames.name(root), "raw");
    if (names(root).noneMatch(name -> name.startsWith("README"))) {
      BidsText.createIfAbsent(root.resolve("README"), README);
    }
    ignoreOwnSidecars(root);
    Path participants = root.resolve("participants.tsv");
    // A new table must also list those who were there before it.
    List<String> subjects =
        Files.exists(participants)
            ? List.of(subject())
            : names(root).filter(name -> name.matches("sub-\\p{Alnum}+")).toList();
    for (String subject : subjects) {
      BidsText.addRow(participants, List.of(PARTICIPANT), Map.of(PARTICIPANT, subject));
    }
    DateTimeFormatter time = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT);
    BidsText.addRow(
        scans(),
        List.of(FILENAME, "acq_time"),
        Map.of(
            FILENAME,
            datatype() + "/" + FileNames.name(header),
            "acq_time",
            start.map(time::format).orElse(BidsText.UNKNOWN)));
  }

  /** Begins the data set of derivatives if need be. */
  public void enterDerivative() throws IOException {
    describe(derivatives(), "Modeled spike signal", "derivative");
    ignoreOwnSidecars(derivatives());
  }

  private static void ignoreOwnSidecars(Path root) throws IOException {
    List<String> ignored = new ArrayList<>(BidsText.linesOf(root.resolve(".bidsignore")));
    if (!ignored.containsAll(IGNORED)) {
      ignored.addAll(IGNORED.stream().filter(line -> !ignored.contains(line)).toList());
      BidsText.replace(root.resolve(".bidsignore"), String.join("\n", ignored) + "\n");
    }
  }

  private static void describe(Path root, String name, String type) throws IOException {
    Map<String, Object> description = new LinkedHashMap<>();
    description.put("Name", name.isBlank() ? "Recordings" : name);
    description.put("BIDSVersion", BIDS_VERSION);
    description.put("DatasetType", type);
    description.put("GeneratedBy", List.of(Map.of("Name", "Trough", "Version", Version.current())));
    if (type.equals("derivative")) {
      description.put("DatasetLinks", Map.of("raw", "../.."));
    }
    BidsText.createIfAbsent(
        root.resolve("dataset_description.json"), StrictJson.write(description));
  }

  /** How a derivative names this raw recording. */
  String uriOf(Path header) {
    return "bids:raw:" + target.root().relativize(header).toString().replace('\\', '/');
  }

  /** Removes the folders that were made for this header, as far as they are empty. */
  public void tidy(Path header) {
    Path folder = header.getParent();
    while (folder != null && !folder.equals(target.root()) && folder.toFile().delete()) {
      folder = folder.getParent();
    }
  }

  /** {@code sub-01_ses-a}, with which every name begins. */
  String sessionStem() {
    return subject() + target.session().map("_ses-"::concat).orElse("");
  }

  private String subject() {
    return "sub-" + target.subject();
  }

  private Path scans() {
    return sessionFolder(target.root()).resolve(sessionStem() + "_scans.tsv");
  }

  private Path derivatives() {
    return target.root().resolve("derivatives").resolve("trough");
  }

  private Path sessionFolder(Path root) {
    return root.resolve(subject()).resolve(target.session().map("ses-"::concat).orElse(""));
  }

  private Path folder(Path root) {
    return sessionFolder(root).resolve(datatype());
  }

  private static Stream<String> names(Path folder) throws IOException {
    return Files.isDirectory(folder)
        ? FileNames.list(folder).stream().map(FileNames::name)
        : Stream.empty();
  }
}

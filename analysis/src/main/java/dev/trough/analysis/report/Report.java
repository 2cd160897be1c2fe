package dev.trough.analysis.report;

import dev.trough.formats.internal.text.StrictJson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects an analysis's output: report.html, results.json and tables. One thread fills it. */
public final class Report {
  public static final String PAGE_FILE = "report.html";
  public static final String RESULTS_FILE = "results.json";
  private static final int RESULTS_FORMAT_VERSION = 1;
  private static final int SECTION_LEVEL = 2;

  /** Writes one file of the output. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Path file) throws IOException;
  }

  private final String title;
  private final Origin origin;
  private final List<Section> sections = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> methods = new LinkedHashSet<>();
  private final Map<String, Object> results = new LinkedHashMap<>();
  private final Map<String, Content> files = new LinkedHashMap<>();
  private final Map<String, Content> included = new LinkedHashMap<>();

  public Report(String title, Origin origin) {
    this.title = title;
    this.origin = origin;
  }

  public Origin origin() {
    return origin;
  }

  /** An empty report on the same inputs and settings. */
  public Report variant(String difference) {
    return new Report(title + ", " + difference, origin);
  }

  /** Writes all the files of a finished report with this one, in a folder of their own. */
  public void include(String folder, Report other) {
    other.allFiles().forEach((name, content) -> included.put(folder + "/" + name, content));
  }

  public Section section(String heading) {
    Section section = new Section(heading, SECTION_LEVEL);
    sections.add(section);
    return section;
  }

  /** For a further page with the same title and the methods so far. */
  public Report sibling() {
    Report page = new Report(title, origin);
    page.methods.addAll(methods);
    return page;
  }

  /** Shown at the top of the page and kept in results.json. A repeated warning appears once. */
  public void warn(String causeAndCure) {
    warnings.add(causeAndCure);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Adds a paragraph to the methods, which end with the version and every setting. */
  public void methods(String paragraph) {
    methods.add(paragraph);
  }

  /** Adds a record, map, list, array, number or {@link Table} to results.json. NaN becomes null. */
  public void result(String key, Object value) {
    results.put(key, value instanceof Table table ? table.records() : value);
  }

  public void tsv(String fileName, Table table) {
    attach(fileName, text(table.tsv()));
  }

  /** Adds any other file, which is written with the rest or not at all. */
  public void attach(String relativePath, Content content) {
    files.put(relativePath, content);
  }

  /** The whole page, which needs no other file. */
  public String html() {
    List<Section> all = new ArrayList<>(sections);
    all.add(methodsSection());
    return Page.html(title, origin, warnings(), all, List.copyOf(files.keySet()));
  }

  private Section methodsSection() {
    Section section = new Section("Methods", SECTION_LEVEL);
    methods.forEach(section::text);
    section.text(
        Text.format(
            "Computed with Trough %s (%s) and these settings.",
            origin.version(), origin.command()));
    Table settings = new Table("Setting", "Value");
    origin.settings().forEach((name, value) -> settings.row(name, value.toString()));
    origin.inputs().forEach(input -> settings.row("input", input));
    return section.table(settings);
  }

  public String json() {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("formatVersion", RESULTS_FORMAT_VERSION);
    document.put("version", origin.version());
    document.put("command", origin.command());
    document.put("inputs", origin.inputs());
    document.put("settings", origin.settings());
    document.put("warnings", warnings);
    results.forEach(
        (key, value) -> {
          if (document.putIfAbsent(key, value) != null) {
            throw new IllegalStateException("'" + key + "' is reserved in " + RESULTS_FILE);
          }
        });
    return StrictJson.write(document);
  }

  /** Writes every file, or none, and returns the page's path. */
  public Path writeTo(OutputFolder folder) throws IOException {
    folder.write(allFiles());
    return folder.path().resolve(PAGE_FILE);
  }

  private Map<String, Content> allFiles() {
    Map<String, Content> all = new LinkedHashMap<>(files);
    all.putAll(included);
    all.put(RESULTS_FILE, text(json()));
    all.put(PAGE_FILE, text(html()));
    return all;
  }

  private static Content text(String text) {
    return file -> Files.write(file, text.getBytes(StandardCharsets.UTF_8));
  }
}

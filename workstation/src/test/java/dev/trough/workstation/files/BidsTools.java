package dev.trough.workstation.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trough.fixtures.Python;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Other people's judges of a BIDS data set. A test that asks for an absent one is skipped. */
final class BidsTools {
  private static final String READER =
      """
      import importlib.util, json, sys
      if not importlib.util.find_spec("mne_bids"):
          print("null")
          sys.exit()
      import mne_bids
      found = {}
      for subject in mne_bids.get_entity_vals(sys.argv[1], "subject"):
          for path in mne_bids.BIDSPath(root=sys.argv[1], subject=subject, extension=".vhdr").match():
              # Without an extension, as users name it, the run's own sidecars must not confuse it.
              raw = mne_bids.read_raw_bids(path.copy().update(extension=None), verbose="error")
              found[path.basename] = {
                  "bads": raw.info["bads"], "types": raw.get_channel_types(),
                  "line": raw.info["line_freq"], "events": list(raw.annotations.description),
                  "onsets": list(raw.annotations.onset),
                  "second": list(raw.get_data(start=1, stop=2)[:, 0] * 1e6)}
      print(json.dumps(found))
      """;

  private BidsTools() {}

  /** By the validator that {@code .ci/install-bids-validator} fetches. */
  static List<String> errors(Path root) throws IOException {
    String cache = setting("XDG_CACHE_HOME", System.getProperty("user.home") + "/.cache");
    Path validator = Path.of(cache, "trough/bids-validator/bin/bids-validator");
    assumeTrue(Files.exists(validator), "bids-validator is not installed");
    JsonNode report = run("node", validator.toString(), root.toString(), "--json");
    assertThat(report.at("/summary/subjects")).as(report.toString()).isNotEmpty();
    return report.at("/issues/errors").valueStream().map(JsonNode::toString).toList();
  }

  /** By file name. {@code MNE_BIDS_PYTHON} may name another interpreter than the usual one. */
  static JsonNode readByMne(Path root) throws IOException {
    String python = setting("MNE_BIDS_PYTHON", Python.isPresent() ? Python.interpreter() : "");
    assumeTrue(!python.isEmpty(), "there is no Python with MNE");
    JsonNode found = run(python, "-B", "-c", READER, root.toString());
    assumeTrue(!found.isNull(), "mne-bids is not installed");
    return found;
  }

  private static String setting(String name, String usual) {
    return Objects.requireNonNullElse(System.getenv(name), usual);
  }

  /** Through a file, since Node.js cuts a pipe short when it exits. */
  private static JsonNode run(String... command) throws IOException {
    Path output = Files.createTempFile("bids", ".json");
    try {
      Process process = new ProcessBuilder(command).redirectOutput(output.toFile()).start();
      String complaints =
          new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
      process.onExit().join();
      assertThat(output).as(complaints).isNotEmptyFile();
      return new ObjectMapper().readTree(output.toFile());
    } finally {
      Files.delete(output);
    }
  }
}

package dev.trough.workstation.cli;

import dev.trough.core.BadInputException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Notices a command line that cmd.exe has cut at the {@code &} of a URI, dropping all that follows.
 *
 * <p>trough.cmd passes on its own arguments as they were written, and the line that started
 * cmd.exe. From PowerShell that line has the whole command, so a cut is certain. At cmd.exe's own
 * prompt it has not, and the only trace is that an unquoted URI with settings comes last.
 */
public final class CutCommandLine {
  private static final String URI = "(--[\\w-]+=)?[A-Za-z][\\w+-]+:.*";
  private static final String MAY_GO_ON =
      "(--[\\w-]+=)?(eegdev:.*|[A-Za-z][\\w+-]+:.*\\?[\\w-]+=.*)";
  private static final String MAY_FIRE = "--(trigger-out|config)(=.*)?";
  private static final String DRY_RUN = "--dry-run(=true)?";

  private CutCommandLine() {}

  /**
   * Throws {@link BadInputException} for a line that was cut, or that may have been and could fire
   * a stimulator. For any other that may have been, it returns a warning.
   */
  public static Optional<String> check(Map<String, String> environment, List<String> arguments) {
    String written = environment.getOrDefault("TROUGH_CMD_ARGS", "").strip();
    if (written.isEmpty()) {
      return Optional.empty();
    }
    String shellLine = environment.getOrDefault("TROUGH_CMD_LINE", "");
    String last = written.substring(written.lastIndexOf(' ') + 1);
    String cut = last.matches(URI) ? "(&(?!&)|\\|(?!\\|))" : "&(?!&)";
    if (!last.endsWith("\"")
        && Pattern.compile("\\s" + Pattern.quote(last) + cut).matcher(shellLine).find()) {
      throw new BadInputException(
          "cmd.exe cut the command line after '%s', so nothing was run; join a URI's settings with ? in place of &, or use --config"
              .formatted(last));
    }
    boolean isKnownWhole =
        Pattern.compile(Pattern.quote(written) + "(?![^\\s\"&])").matcher(shellLine).find();
    if (isKnownWhole || last.endsWith("\"") || !last.matches(MAY_GO_ON)) {
      return Optional.empty();
    }
    String doubt =
        "the command line ends in '%s', where cmd.exe may have cut it at an &; put that URI in double quotes"
            .formatted(last);
    if (arguments.stream().anyMatch(word -> word.matches(MAY_FIRE))
        && arguments.stream().noneMatch(word -> word.matches(DRY_RUN))) {
      throw new BadInputException(doubt + ", since a lost --dry-run would let triggers out");
    }
    return Optional.of(doubt);
  }
}

package dev.trough.workstation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What one run of the command, in this JVM, printed and returned. */
public record Cli(int exitCode, String out, String err) {
  public static Cli run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int exitCode = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Cli(exitCode, out.toString(), err.toString());
  }

  public Cli assertSucceeded() {
    assertThat(exitCode).as(err).isZero();
    return this;
  }

  /** Exit code 2 and, warnings aside, one line that holds all the given words. */
  public Cli assertRefused(String... words) {
    assertThat(exitCode).as(err).isEqualTo(2);
    assertThat(err.lines().filter(line -> !line.startsWith("warning:")))
        .singleElement()
        .asString()
        .contains(words);
    return this;
  }
}

package dev.trough.workstation.launch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.fixtures.FreshJvm;
import dev.trough.fixtures.SharedData;
import dev.trough.workstation.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher in a made-up checkout, with scripts in place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String BUILDS =
      """
      echo noise
      echo build >>builds
      mkdir -p workstation/target/lib
      sleep 0.2
      touch workstation/target/workstation.jar
      """;

  @TempDir Path folder;
  private Path checkout;
  private Path source;

  @BeforeEach
  void layOut() throws IOException {
    checkout = folder.resolve("my checkout");
    for (String name : List.of("trough", "packaging/find-java.sh")) {
      script(checkout.resolve(name), Files.readString(SharedData.checkout().resolve(name)));
    }
    Path packaging = SharedData.checkout().resolve("packaging");
    script(checkout.resolve("bin/trough"), Files.readString(packaging.resolve("bin/trough")));
    script(
        checkout.resolve("lib/find-java.sh"), Files.readString(packaging.resolve("find-java.sh")));
    source = checkout.resolve("workstation/src/main/Main.java");
    for (Path file :
        List.of(source, checkout.resolve("pom.xml"), checkout.resolve("workstation/pom.xml"))) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, "one");
    }
    script(folder.resolve("a jdk/bin/java"), "printf '%s\\n' \"$$\" \"$@\"");
    script(folder.resolve("a jdk/bin/javac"), "");
    Files.writeString(folder.resolve("a jdk/release"), "JAVA_VERSION=\"25.0.1\"\n");
    script(folder.resolve("tools/mvn"), BUILDS);
  }

  @Test
  void becomesTheJvmWithItsArgumentsIntactAlsoThroughALink() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/trough"));
    Process launcher = start(link, "info", "a b.edf", "*", "");
    Cli run = finish(launcher).assertSucceeded();
    assertThat(run.out().lines())
        .startsWith(Long.toString(launcher.pid()))
        .endsWith("dev.trough.workstation.Main", "info", "a b.edf", "*", "")
        .doesNotContain("noise");
  }

  @ParameterizedTest
  @CsvSource({
    "trough, run, -Xmx1g, true",
    "bin/trough, run, -Xmx1g, true",
    "trough, analyze, -Xmx1g, false",
    "trough, --config rig.toml run, -Xmx1g, true",
    "bin/trough, --config=rig.toml check, -Xmx1g, true",
    "trough, --config run analyze, -Xmx1g, false",
    "trough, --config, -Xmx1g, false",
    "trough, run, -XX:+UseG1GC, false",
    "bin/trough, run, -Xmx1g -XX:+UseSerialGC, false"
  })
  void aLiveRunGetsItsCollectorUnlessTheUserChoseOne(
      String launcher, String command, String flags, boolean isAdded) throws IOException {
    List<String> words =
        new ArrayList<>(List.of("TROUGH_OPTS=" + flags, checkout.resolve(launcher).toString()));
    words.addAll(List.of(command.split(" ", -1)));
    Process process = start(Path.of("/usr/bin/env"), words.toArray(String[]::new));
    assertThat(finish(process).assertSucceeded().out().contains("live.options")).isEqualTo(isAdded);
  }

  @Test
  void buildsOnceForTwoFirstStartsAndAgainAfterAChange() throws IOException {
    Process first = start(checkout.resolve("trough"));
    Process second = start(checkout.resolve("trough"));
    finish(first).assertSucceeded();
    finish(second).assertSucceeded();
    assertThat(run().assertSucceeded().err()).isEmpty();
    assertThat(Files.readAllLines(checkout.resolve("builds"))).hasSize(1);
    Files.writeString(source, "two");
    run().assertSucceeded();
    assertThat(Files.readAllLines(checkout.resolve("builds"))).hasSize(2);
  }

  @Test
  void aFailedBuildIsShownAndTriedAgain() throws IOException {
    script(folder.resolve("tools/mvn"), "echo no such symbol; exit 1");
    Cli failed = run();
    assertThat(failed.exitCode()).isEqualTo(1);
    assertThat(failed.out()).isEmpty();
    assertThat(failed.err()).contains("no such symbol", "build.log");
    script(folder.resolve("tools/mvn"), BUILDS);
    run().assertSucceeded();
  }

  @Test
  void theLockOfAKilledBuildIsBroken() throws IOException {
    Process gone = new ProcessBuilder("true").start().onExit().join();
    Path state = Files.createDirectories(checkout.resolve("workstation/target/launcher"));
    Files.createSymbolicLink(state.resolve("lock"), Path.of(Long.toString(gone.pid())));
    run().assertSucceeded();
  }

  @Test
  void anOlderJavaHomeIsPassedOver() throws IOException {
    Files.move(folder.resolve("a jdk"), folder.resolve("newer"));
    Files.createSymbolicLink(folder.resolve("tools/java"), folder.resolve("newer/bin/java"));
    script(folder.resolve("a jdk/bin/java"), "echo 'openjdk version \"17.0.9\"' >&2; exit 3");
    script(folder.resolve("a jdk/bin/javac"), "");
    assertThat(run().assertSucceeded().out()).contains("dev.trough.workstation.Main");
  }

  /** The real JVM, in place of Trough, looks for the folder. Its name is made by the shell. */
  @ParameterizedTest
  @CsvSource({"trough, A=B", "bin/trough, A=B", "bin/trough, LC_ALL=C", "trough, LANG=xx_XX.UTF-8"})
  void aFolderWithAnAccentIsFoundWithoutAUsableLocale(String launcher, String setting)
      throws IOException {
    String look =
        FreshJvm.live(Looker.class).command().stream()
            .map(word -> "'" + word + "'")
            .collect(Collectors.joining(" "));
    script(
        folder.resolve("a jdk/bin/java"),
        "for last; do :; done; case $last in work*) exec " + look + " \"$last\";; esac");
    Path user = folder.resolve("user");
    script(
        user,
        """
        cd "$1" && name=$(printf 'work \\303\\251') && mkdir "$name" || exit
        env -i PATH="$PATH" JAVA_HOME="$JAVA_HOME" "$2" "./$3" info "$name"
        rmdir "$name"
        """);
    assertThat(finish(start(user, checkout.toString(), setting, launcher)).out().strip())
        .isEqualTo("found");
  }

  @Test
  void anInstalledTroughPrefersItsOwnRuntime() throws IOException {
    script(checkout.resolve("runtime/bin/java"), "echo bundled");
    Files.copy(folder.resolve("a jdk/release"), checkout.resolve("runtime/release"));
    assertThat(finish(start(checkout.resolve("bin/trough"))).out().strip()).isEqualTo("bundled");
  }

  static final class Looker {
    private Looker() {}

    public static void main(String[] arguments) {
      System.out.println(new File(arguments[0]).isDirectory() ? "found" : "missing");
    }
  }

  private Cli run() throws IOException {
    return finish(start(checkout.resolve("trough")));
  }

  private Process start(Path launcher, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("JAVA_HOME", folder.resolve("a jdk").toString());
    builder.environment().put("PATH", folder.resolve("tools") + ":" + System.getenv("PATH"));
    return builder.start();
  }

  private static Cli finish(Process process) throws IOException {
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Cli(process.onExit().join().exitValue(), out, err);
  }

  private static void script(Path file, String body) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + body + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }
}

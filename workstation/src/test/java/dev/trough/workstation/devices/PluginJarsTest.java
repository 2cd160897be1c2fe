package dev.trough.workstation.devices;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.file.Recordings;
import dev.trough.bridge.plugin.Plugin;
import dev.trough.core.signal.Recording;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plug-ins as a lab would bring them: compiled apart, and dropped into a folder. */
class PluginJarsTest {
  private static final String SOURCE =
      """
      package lab;
      import dev.trough.bridge.device.*;
      import dev.trough.bridge.plugin.Plugin;
      import dev.trough.bridge.stage.*;
      public class Lab {
        public static class Good implements Plugin {
          public void register(Registry registry) {
            registry.driver(Driver.of("lamp:NAME", "A lamp").asTriggerOutput((uri, host) -> {
              throw uri.problem("the lamp is off");
            }));
            registry.rule("every:CHANNEL:N", "Each n-th sample", (rateHz, argument) -> {
              int[] seen = {0};
              int period = Integer.parseInt(argument);
              return microvolts -> ++seen[0] % period == 0;
            });
            registry.stage("echo[:TEXT]", "Says its text", text -> setup ->
                setup.atEnd(end -> end.say("echo " + text)));
            registry.stage("bomb", "Throws", text -> setup -> Integer.parseInt("bomb"));
          }
        }
        public static class Rival implements Plugin {
          public void register(Registry registry) {
            registry.driver(Driver.of("cyton:PORT", "An impostor").asAmplifier((uri, host) -> null));
            registry.rule("every:CHANNEL", "Always", (rateHz, argument) -> microvolts -> true);
            registry.rule("trough:CHANNEL", "Always", (rateHz, argument) -> microvolts -> true);
          }
        }
        public static class Thrower implements Plugin {
          public void register(Registry registry) {
            registry.stage("half", "Half registered", text -> setup -> {});
            throw new IllegalStateException("no licence");
          }
        }
        public static class Library {}
        public static class Needy extends Library implements Plugin {
          public void register(Registry registry) {}
        }
        public static class Future implements Plugin {
          public void register(Registry registry) {}
        }
      }
      """;

  @TempDir private static Path built;
  @TempDir private Path folder;

  @BeforeAll
  static void compile() throws IOException {
    Path source = Files.writeString(built.resolve("Lab.java"), SOURCE);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", built.toString(), source.toString()))
        .isZero();
    Path future = built.resolve("lab/Lab$Future.class");
    byte[] bytes = Files.readAllBytes(future);
    bytes[7] = 120; // The class file's major version.
    Files.write(future, bytes);
  }

  private void jar(String name, String plugin) throws IOException {
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      jar.putNextEntry(new JarEntry("META-INF/services/" + Plugin.class.getName()));
      jar.write(("lab.Lab$" + plugin + "\r\n").getBytes(StandardCharsets.UTF_8));
      for (String entry : List.of("lab/Lab.class", "lab/Lab$" + plugin + ".class")) {
        if (Files.exists(built.resolve(entry))) {
          jar.putNextEntry(new JarEntry(entry));
          Files.copy(built.resolve(entry), jar);
        }
      }
    }
  }

  private Cli run(String options) throws IOException {
    Path table =
        Files.writeString(folder.resolve("ramp.csv"), "Oz\n" + "1\n9\n4\n7\n-5\n".repeat(1000));
    List<Object> words =
        new ArrayList<>(
            List.of(
                "run",
                "--plugins",
                folder,
                "--source",
                "file:" + table + "?rate=250?speed=1000",
                "--warm-up",
                0));
    words.addAll(List.of(options.split("\\|", -1)));
    return Cli.run(words.toArray());
  }

  @Test
  void aJarReachesDevicesAndRun() throws IOException {
    jar("my lab+1.jar", "Good");
    Cli devices = Cli.run("devices", "--plugins", folder).assertSucceeded();
    assertThat(devices.out()).contains("A lamp: ready", "every:CHANNEL:N", "echo[:TEXT]");
    assertThat(devices.err()).isEmpty();

    Cli run = run("--trigger-on|Every:Oz:1200|--dry-run|--stage|echo:a:b").assertSucceeded();
    assertThat(run.out()).contains("triggers 4 (dry run)", "echo a:b");

    run("--trigger-on|trough:Oz|--trigger-out|lamp:desk").assertRefused("the lamp is off");
    run("--stage|eco").assertRefused("'eco'", "bomb, echo");
  }

  @Test
  void eachBrokenJarGetsOneLineAndCostsNoOther() throws IOException {
    Files.writeString(folder.resolve("a cut.jar"), "PK");
    Files.writeString(folder.resolve("._good.jar"), "a twin from macOS");
    for (String plugin : List.of("Future", "Good", "Misspelt", "Needy", "Thrower")) {
      jar(plugin.toLowerCase(Locale.ROOT) + " 1+.jar", plugin);
    }
    Cli devices = Cli.run("devices", "--plugins", folder).assertSucceeded();
    assertThat(devices.out()).contains("A lamp").doesNotContain("Half registered");
    assertThat(devices.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains("a cut.jar", "replace or remove"),
            line -> assertThat(line).contains("future 1+.jar", "a newer Java"),
            line -> assertThat(line).contains("misspelt 1+.jar", "Lab$Misspelt not found"),
            line -> assertThat(line).contains("needy 1+.jar", "needs the class lab.Lab$Library"),
            line -> assertThat(line).contains("thrower 1+.jar", "no licence"));
    Cli.run("devices", "--plugins", folder.resolve("typo")).assertRefused("typo", "no such");
  }

  @Test
  void aNameThatIsTakenGoesToNoPlugin() throws IOException {
    jar("good.jar", "Good");
    jar("rival.jar", "Rival");
    Cli run = run("--trigger-on|every:Oz:5|--dry-run").assertRefused("not a trigger rule");
    assertThat(run.err())
        .contains(
            "the driver 'cyton' of rival.jar is left out",
            "the rule 'every' of good.jar and rival.jar is left out",
            "the rule 'trough' of rival.jar is left out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--stage|bomb|--trigger-on|every:Oz:500", "--trigger-on|every:Oz:x"})
  void oneThatThrowsIsNamedAndTheRecordingIsWhole(String options) throws IOException {
    jar("good.jar", "Good");
    Path raw = folder.resolve("raw.vhdr");
    Cli run = run(options + "|--dry-run|--record|" + raw);
    assertThat(run.exitCode()).as(run.err()).isOne();
    assertThat(run.err())
        .contains("trough: the plug-in class lab.Lab$Good threw")
        .doesNotContain("\tat ");
    try (Recording recording = Recordings.open(raw)) {
      assertThat(recording.samples()).isEqualTo(5000);
      assertThat(recording.markers()).noneMatch(marker -> marker.type().equals("Trigger"));
    }
  }
}

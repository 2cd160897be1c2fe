package dev.trough.workstation.devices;

import dev.trough.fixtures.SharedData;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A JVM like the launcher's, on the tests' class path. */
public final class Jvm {
  private Jvm() {}

  public static ProcessBuilder of(Class<?> main, String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("@" + SharedData.checkout().resolve("packaging/jvm.options"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
  }
}

package dev.trough.bridge.internal.drivers.lsl;

import com.sun.jna.Platform;
import dev.trough.bridge.internal.link.NativeBindings;
import dev.trough.core.BadInputException;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds liblsl. Looking does not load it, and so cannot start any network traffic. */
public final class LslLibrary {
  private static final String VARIABLE = "LSL_LIB";

  /** Since 1.17 liblsl for macOS is a framework: a folder with the library in it. */
  private static final String FRAMEWORK = "lsl.framework/lsl";

  private static final List<String> NAMES =
      List.of(
          System.mapLibraryName("lsl"),
          "liblsl.so.2",
          System.mapLibraryName("lsl64"),
          "liblsl64.dll",
          "liblsl.2.dylib",
          FRAMEWORK);
  private static final List<String> SYSTEM_FOLDERS =
      List.of(
          "/usr/local/lib",
          "/usr/lib",
          "/usr/lib64",
          "/usr/lib/x86_64-linux-gnu",
          "/usr/lib/aarch64-linux-gnu",
          "/opt/homebrew/lib",
          "/opt/homebrew/Frameworks",
          "/opt/homebrew/opt/lsl/Frameworks",
          "/usr/local/Frameworks",
          "/usr/local/opt/lsl/Frameworks",
          "/Library/Frameworks");
  private static final String CURE =
      "install it from conda-forge or github.com/sccn/liblsl/releases, or set "
          + VARIABLE
          + " to its file";

  private static boolean loaded;

  private LslLibrary() {}

  public static Optional<String> lack() {
    return find(System.getenv()).isPresent() ? Optional.empty() : Optional.of("liblsl; " + CURE);
  }

  /** The library's file, or a {@link BadInputException} that says how to get one. */
  public static Path path() {
    return path(System.getenv());
  }

  static Path path(Map<String, String> environment) {
    return find(environment).orElseThrow(() -> new BadInputException("liblsl is missing; " + CURE));
  }

  static synchronized void load() {
    if (!loaded) {
      Path file = path();
      try {
        NativeBindings.bind(Lsl.class, file.toString(), "lsl_");
      } catch (UnsatisfiedLinkError failure) {
        throw new BadInputException(file + " is not a liblsl for this computer; " + CURE, failure);
      }
      loaded = true;
    }
  }

  private static Optional<Path> find(Map<String, String> environment) {
    String named = environment.getOrDefault(VARIABLE, "");
    Stream<File> candidates =
        named.isEmpty()
            ? folders(environment)
                .flatMap(folder -> NAMES.stream().map(name -> new File(folder, name)))
            : Stream.of(new File(named), new File(named, "lsl"), new File(named, FRAMEWORK));
    return candidates.filter(File::isFile).findFirst().map(file -> file.toPath().toAbsolutePath());
  }

  private static Stream<String> folders(Map<String, String> environment) {
    String searchPath =
        Platform.isWindows() ? "PATH" : Platform.isMac() ? "DYLD_LIBRARY_PATH" : "LD_LIBRARY_PATH";
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    List<String> lists = new ArrayList<>();
    lists.add(System.getProperty("jna.library.path", ""));
    lists.add(Objects.requireNonNullElse(System.getenv(searchPath), ""));
    lists.add(environment.getOrDefault("DYLD_FRAMEWORK_PATH", ""));
    String conda = environment.get("CONDA_PREFIX");
    if (conda != null) {
      lists.add(conda + (Platform.isWindows() ? "/Library/bin" : "/lib"));
      lists.add(conda + "/Frameworks");
    }
    lists.add(home + "/Library/Frameworks");
    lists.addAll(SYSTEM_FOLDERS);
    lists.add(environment.getOrDefault("XDG_CACHE_HOME", home + "/.cache") + "/trough/liblsl/lib");
    return lists.stream()
        .flatMap(Pattern.compile(File.pathSeparator)::splitAsStream)
        .filter(folder -> !folder.isEmpty());
  }
}

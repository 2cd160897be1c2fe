package dev.trough.workstation.devices;

import dev.trough.bridge.plugin.Catalogue;
import dev.trough.workstation.cli.Terminal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where plug-ins are looked for. */
public final class PluginOptions {
  /** The launchers set it to the installation's own folder, which need not exist. */
  private static final String FOLDER_PROPERTY = "trough.plugins";

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Also load the plug-ins in this folder or jar; may be repeated.")
  private @Nullable List<Path> named;

  /** Loads them, and warns of each that is left out. */
  public Catalogue load(Terminal terminal) {
    List<Path> places = new ArrayList<>(named == null ? List.of() : named);
    Optional.ofNullable(System.getProperty(FOLDER_PROPERTY))
        .map(Path::of)
        .filter(Files::isDirectory)
        .ifPresent(places::add);
    Catalogue catalogue = places.isEmpty() ? Catalogue.standard() : Catalogue.with(places);
    catalogue.problems().forEach(terminal::warn);
    return catalogue;
  }
}

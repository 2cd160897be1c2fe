package dev.trough.bridge.internal.drivers.eegdev;

import com.sun.jna.Native;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.core.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The plugin and options of an {@code eegdev:} URI, in the form that the library takes. */
final class EegdevAddress {
  private static final String CAP = "numch";
  private static final String USUAL_CAP = "64";

  static final List<String> OPTIONS = List.of(CAP, "path", "host", "port");

  /** The library's parser fails on much else, such as a space. */
  private static final Pattern PLAIN = Pattern.compile("[\\w./-]+");

  private final DeviceUri uri;
  private final String plugin;
  private final boolean statesCap;
  private final Map<String, String> options = new LinkedHashMap<>();

  /** Takes {@code eegdev:PLUGIN?option=value}, or the library's own {@code PLUGIN|option|value}. */
  EegdevAddress(DeviceUri uri) {
    this.uri = uri;
    String[] words = uri.address().split("\\|", -1);
    plugin = words[0];
    // Without a name the library would try every plugin, network clients included.
    if (!PLAIN.matcher(plugin).matches() || plugin.equals("any") || words.length % 2 == 0) {
      throw uri.problem("name one plugin: eegdev:biosemi or eegdev:datafile?path=FILE");
    }
    for (int index = 1; index < words.length; index += 2) {
      options.put(words[index], words[index + 1]);
    }
    OPTIONS.forEach(key -> uri.text(key).ifPresent(value -> options.put(key, value)));
    if (isFile() && !options.containsKey("path")) {
      throw uri.problem("no file is named; add ?path=FILE");
    }
    statesCap = options.containsKey(CAP);
    if (isBioSemi()) {
      // Always passed on, or the library's configuration files could choose another.
      String size = options.computeIfAbsent(CAP, _ -> USUAL_CAP);
      if (BioSemiCap.SIZES.stream().map(String::valueOf).noneMatch(size::equals)) {
        throw uri.problem(
            "numch=" + size + " cannot be used; give the cap's size: 32, 64, 128 or 256");
      }
    }
  }

  private boolean isBioSemi() {
    return plugin.equals("biosemi");
  }

  /** The cap of a BioSemi amplifier, whose plugin labels every cap as one of 64. */
  Optional<BioSemiCap> cap() {
    return isBioSemi()
        ? Optional.of(new BioSemiCap(Integer.parseInt(options.get(CAP))))
        : Optional.empty();
  }

  List<String> warnings() {
    return isBioSemi() && !statesCap
        ? List.of(
            uri.name() + ": the channels are named for a cap of 64; state its size with ?numch=")
        : List.of();
  }

  boolean isFile() {
    return plugin.equals("datafile");
  }

  /** Opens the device, or throws {@link BadInputException}. */
  long open() {
    String path = options.getOrDefault("path", "");
    if (isFile() && !new File(path).isFile()) {
      throw uri.problem(path + ": no such file; check the path");
    }
    if (!isFile() || PLAIN.matcher(path).matches()) {
      return open(options);
    }
    try {
      Path folder = Files.createTempDirectory("trough-eegdev-");
      Path link = Files.createSymbolicLink(folder.resolve("data"), Path.of(path).toAbsolutePath());
      try {
        return open(Map.of("path", link.toString()));
      } finally {
        Files.delete(link);
        Files.delete(folder);
      }
    } catch (IOException failure) {
      throw uri.problem(
          "eegdev cannot take the path '" + path + "'; use one of letters and digits");
    }
  }

  private long open(Map<String, String> settings) {
    StringBuilder configuration = new StringBuilder(plugin);
    settings.forEach(
        (key, value) -> configuration.append('|').append(key).append('|').append(value));
    long device = Egd.open(configuration.toString());
    if (device == 0) {
      throw uri.problem(explain(Native.getLastError()));
    }
    return device;
  }

  private String explain(int error) {
    if (isFile() && error != Egd.ENOSYS) {
      return options.get("path") + " is not a BDF or GDF file that eegdev can read; use file:PATH";
    }
    return switch (error) {
      case Egd.ENOSYS -> "eegdev has no such plugin; check its name, or " + Egd.CURE;
      case Egd.EBUSY -> "the device is busy; close the other program that uses it";
      case Egd.ENODEV, Egd.EIO ->
          "the device was not found; check its cable, power and access rights";
      default -> "eegdev cannot open the device (errno " + error + "); check the settings";
    };
  }
}

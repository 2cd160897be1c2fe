package dev.trough.analysis.batch;

import java.util.List;
import java.util.Map;

/**
 * One recording's result as it is stored, with all that decides whether it can be used again.
 *
 * @param stamp changes when the recording or one of its sidecars does
 */
record Part<R>(
    int formatVersion,
    String version,
    String command,
    Map<String, String> settings,
    String path,
    String stamp,
    List<String> warnings,
    R result) {
  static final int FORMAT_VERSION = 1;

  Analysed<R> named(String file) {
    return new Analysed<>(file, path, warnings, result);
  }
}

package dev.trough.analysis.batch;

import java.util.List;

/**
 * One recording's result.
 *
 * @param file the file's name, with as many folders in front as tell it from the others
 * @param path where it lay when it was analysed
 */
public record Analysed<R>(String file, String path, List<String> warnings, R result) {
  public <T> Analysed<T> with(T other) {
    return new Analysed<>(file, path, warnings, other);
  }
}

package dev.trough.bridge.internal.drivers.lsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.core.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LslLibraryTest {
  @TempDir private Path folder;

  @Test
  void aMissingLibraryComesWithItsCure() {
    assertThatThrownBy(
            () -> LslLibrary.path(Map.of("LSL_LIB", folder.resolve("none.so").toString())))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("liblsl is missing", "LSL_LIB");
  }

  @ParameterizedTest
  @CsvSource({
    "HOME, ., Library/Frameworks",
    "CONDA_PREFIX, env, env/Frameworks",
    "DYLD_FRAMEWORK_PATH, mine, mine",
    "LSL_LIB, mine/lsl.framework, mine",
    "LSL_LIB, mine/lsl.framework/lsl, mine"
  })
  void aMacFrameworkIsFound(String variable, String value, String parent) throws IOException {
    Path framework = Files.createDirectories(folder.resolve(parent).resolve("lsl.framework"));
    Path library = Files.createFile(framework.resolve("lsl"));
    assertThat(LslLibrary.path(Map.of(variable, folder.resolve(value).normalize().toString())))
        .isEqualTo(library);
  }
}

package dev.trough.analysis.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.analysis.numeric.Trace;
import dev.trough.core.Band;
import dev.trough.fixtures.FreshJvm;
import dev.trough.fixtures.spectral.ShapedNoise;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The comodulogram's inner loops have scalar twins, which only a JVM without vectors runs. */
class ScalarCouplingTest {
  @Test
  void withoutVectorsTheScoresAreTheSame() throws IOException {
    String printed =
        FreshJvm.run(FreshJvm.OPTIONS, "-Dtrough.vectorBits=0", Scores.class.getName());
    assertThat(Stream.of(printed.split("\\s+")).mapToDouble(Double::parseDouble).toArray())
        .containsExactly(Scores.compute(), within(1e-3));
  }

  static final class Scores {
    public static void main(String[] args) {
      Arrays.stream(compute()).forEach(System.out::println);
    }

    static double[] compute() {
      CouplingGrid grid =
          new CouplingGrid(
              List.of(new Band(7.5, 8.5)), List.of(new Band(50, 70), new Band(70, 90)));
      Trace noise = Trace.of("", 250, ShapedNoise.powerLaw(1, 5000, 250, 1));
      return new CouplingAnalysis(grid, CouplingSettings.PUBLISHED, 250)
          .of(noise).comodulogram().cells().stream()
              .flatMapToDouble(
                  cell -> DoubleStream.of(cell.canolty().z(), cell.tort().z(), cell.ozkurt().z()))
              .toArray();
    }
  }
}

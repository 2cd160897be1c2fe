package dev.trough.core;

import static dev.trough.core.PipelineSettings.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trough.core.filter.ComplexFir;
import dev.trough.core.filter.FirDesign;
import dev.trough.core.internal.mr.LiveRun;
import dev.trough.core.internal.simd.Simd;
import dev.trough.fixtures.FreshJvm;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What can only be seen in a JVM of its own: other vector widths, and none. */
class FreshJvmTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {128, 256, 512})
  void everyVectorWidthAgreesWithTheScalarCode(int bits) throws IOException {
    Path vector = folder.resolve("vector");
    String path =
        FreshJvm.run(
            FreshJvm.OPTIONS,
            FreshJvm.FAST_COMPILER,
            "-Dtrough.vectorBits=" + bits,
            Outputs.class.getName(),
            vector.toString());
    assumeTrue(path.startsWith(bits + "-bit"), "this processor has " + path);
    DoubleBuffer expected = Scalar.OUTPUTS.duplicate();
    DoubleBuffer actual = ByteBuffer.wrap(Files.readAllBytes(vector)).asDoubleBuffer();
    for (Outputs.Case variant : Outputs.CASES) {
      double[] scalarRun = new double[Outputs.CHANNELS * Outputs.SAMPLES];
      double[] vectorRun = new double[scalarRun.length];
      expected.get(scalarRun);
      actual.get(vectorRun);
      assertThat(Traces.error(scalarRun, vectorRun, 0))
          .as(variant.name())
          .isLessThan(variant.tolerance());
    }
    double[] scalarFir = new double[Outputs.FIR_CHANNELS * Outputs.SAMPLES];
    double[] vectorFir = new double[scalarFir.length];
    expected.get(scalarFir);
    actual.get(vectorFir);
    assertThat(Traces.error(scalarFir, vectorFir, 0)).as("blocked FIR").isLessThan(1e-5);
    double[] scalarCleaning = new double[expected.remaining()];
    double[] vectorCleaning = new double[actual.remaining()];
    expected.get(scalarCleaning);
    actual.get(vectorCleaning);
    assertThat(vectorCleaning).hasSizeGreaterThan(1000);
    assertThat(Traces.error(scalarCleaning, vectorCleaning, 0)).as("MR").isLessThan(1e-3);
  }

  @Test
  void withoutTheVectorModuleTheUserIsTold() {
    assertThat(Scalar.PRINTED).contains("scalar code", "--add-modules jdk.incubator.vector");
  }

  /** One run without the vector module, made on first use. */
  private static final class Scalar {
    static final String PRINTED;
    static final DoubleBuffer OUTPUTS;

    static {
      try {
        Path file = Files.createTempFile("trough-scalar", null);
        PRINTED =
            FreshJvm.run(
                "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                Outputs.class.getName(),
                file.toString());
        OUTPUTS = ByteBuffer.wrap(Files.readAllBytes(file)).asDoubleBuffer();
        Files.delete(file);
      } catch (IOException failure) {
        throw new IllegalStateException(failure);
      }
    }
  }

  /** Writes what each case makes of a signal with faults, and prints the path that it took. */
  static final class Outputs {
    record Case(
        String name,
        PipelineSettings settings,
        Function<Pipeline, Frame> signal,
        double tolerance) {}

    static final int CHANNELS = 67;
    static final int FIR_CHANNELS = 19;
    static final int RATE_HZ = 500;
    static final int SAMPLES = 5 * RATE_HZ;
    static final List<Case> CASES =
        List.of(
            // Rounding moves the odd sample into the next phase bin.
            new Case("steps", DEFAULTS.withReference("Ch2"), Pipeline::mss, 2e-3),
            new Case(
                "smooth",
                DEFAULTS.withReference("average").withWeights(Weights.SMOOTH),
                Pipeline::mss,
                1e-4),
            new Case("notches", DEFAULTS.withMainsHz(50), Pipeline::conditioned, 1e-6),
            new Case("delay 0", DEFAULTS.withDelayMillis(0), Pipeline::mss, 1e-2),
            new Case("delay 50", DEFAULTS.withDelayMillis(50), Pipeline::mss, 1e-2));

    public static void main(String[] args) throws IOException {
      double[][] input = Traces.eeg(CHANNELS, RATE_HZ, (double) SAMPLES / RATE_HZ);
      Arrays.fill(input[65], 1500, 1520, Double.NaN);
      try (DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(Path.of(args[0]))))) {
        for (Case variant : CASES) {
          for (double[] trace :
              Traces.output(input, RATE_HZ, variant.settings(), variant.signal())) {
            for (double value : trace) {
              out.writeDouble(value);
            }
          }
        }
        for (double value : throughLongFir(Arrays.copyOf(input, FIR_CHANNELS))) {
          out.writeDouble(value);
        }
        for (double value : LiveRun.shortScan()) {
          out.writeDouble(value);
        }
      }
      System.out.println(Simd.description() + " " + Simd.warning().orElse(""));
    }

    /** Long enough to be blocked at every width; no case above reaches that kernel. */
    private static double[] throughLongFir(double[][] input) {
      ComplexFir fir = new ComplexFir(input.length, FirDesign.analytic(RATE_HZ, Band.DELTA));
      double[][] output =
          Traces.through(
              input,
              frame -> {
                fir.push(frame);
                return fir.imaginary();
              });
      return Arrays.stream(output).flatMapToDouble(Arrays::stream).toArray();
    }
  }
}

package dev.trough.core;

import static dev.trough.core.PipelineSettings.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trough.core.internal.mr.LiveRun;
import dev.trough.core.internal.simd.Simd;
import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.SyntheticEeg;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What can only be seen in a JVM of its own: other vector widths, and a cold compiler. */
class FreshJvmTest {
  private static final String OPTIONS =
      "@" + SharedData.checkout().resolve("packaging/jvm.options");
  private static final String FAST_COMPILER =
      "@" + SharedData.checkout().resolve("packaging/mss.options");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {128, 256, 512})
  void everyVectorWidthAgreesWithTheScalarCode(int bits) throws IOException {
    Path vector = folder.resolve("vector");
    String path =
        java(
            OPTIONS,
            FAST_COMPILER,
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

  @ParameterizedTest
  @ValueSource(strings = {"exact", "low delay"})
  void afterTheWarmUpEvenTheFirstFaultAllocatesNothing(String variant) throws IOException {
    assertThat(java(OPTIONS, ColdStart.class.getName(), variant)).isEqualTo("0 bytes");
  }

  @Test
  void theHastyCompilationOfTroughMssAlsoKeepsVectorsOffTheHeap() throws IOException {
    assertThat(java(OPTIONS, FAST_COMPILER, ColdStart.class.getName(), "exact"))
        .isEqualTo("0 bytes");
  }

  private static String java(String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    Process jvm = new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
    String printed = new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(jvm.onExit().join().exitValue()).isZero();
    return printed.strip();
  }

  /** One run without the vector module, made on first use. */
  private static final class Scalar {
    static final String PRINTED;
    static final DoubleBuffer OUTPUTS;

    static {
      try {
        Path file = Files.createTempFile("trough-scalar", null);
        PRINTED =
            java(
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
        for (double value : LiveRun.shortScan()) {
          out.writeDouble(value);
        }
      }
      System.out.println(Simd.description() + " " + Simd.warning().orElse(""));
    }
  }

  /** Warms a pipeline up, then counts what it allocates from its very first frame. */
  static final class ColdStart {
    private static final int CHANNELS = 19;
    private static final int FRAMES = 20_000;

    public static void main(String[] args) {
      PipelineSettings settings = DEFAULTS.withReference("average").withMainsHz(60);
      Pipeline pipeline =
          new Pipeline(
              Traces.info(CHANNELS, 500),
              args[0].equals("exact") ? settings : settings.withDelayMillis(0));
      pipeline.onTrough((channel, start, length, power, zScore) -> {});
      float[] signal =
          new SyntheticEeg(CHANNELS, 500, 1).withBlinks(20).withOffset(9000, 50).nextFrames(FRAMES);
      Arrays.fill(signal, 5000 * CHANNELS, 5600 * CHANNELS, Float.NaN);
      for (int frame = 9000; frame < 9500; frame++) {
        signal[frame * CHANNELS + 18] = 187_500;
      }
      int[] offset = {0};
      Runnable step =
          () -> {
            pipeline.push(signal, offset[0]);
            pipeline.mss();
            pipeline.deltaPhase();
            offset[0] += CHANNELS;
          };
      pipeline.warmUp();
      System.out.println(Allocations.bytesDuring(FRAMES, step) + " bytes");
    }
  }
}

package dev.trough.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.SyntheticEeg;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The public filters, as a user of plain arrays meets them. */
class BuildingBlocksTest {
  private static final int CHANNELS = 3;
  private static final int RATE_HZ = 500;
  private static final int FRAMES = 1500;
  private static final int FACTOR = 4;
  private static final double[] LOW_PASS = FirDesign.lowPass(RATE_HZ, 30, 60, 70);
  private static final String SCIPY =
      """
      import sys
      import numpy as np
      from scipy import signal
      x = np.fromfile(sys.argv[1], "<f4").reshape(-1, 3).astype(float)
      length, beta = signal.kaiserord(70, 30 / 250)
      low = signal.firwin(length | 1, 45, window=("kaiser", beta), fs=500)
      high = np.eye(827)[413] - signal.firwin(827, 4, fs=500)
      sos = np.vstack([
          signal.butter(4, 1, "highpass", fs=500, output="sos"),
          signal.butter(6, 80, fs=500, output="sos"),
          signal.tf2sos(*signal.iirnotch(50, 25, fs=500)),
          signal.tf2sos(*signal.iirpeak(20, 0.5, fs=500)),
      ])
      for y in (
          signal.lfilter(low, 1, x, axis=0),
          signal.lfilter(high, 1, x, axis=0),
          signal.upfirdn(low, x, down=4, axis=0)[: len(x) // 4],
          signal.sosfilt(sos, x, axis=0),
      ):
          print(*y.ravel())
      """;

  /** One filter's block method, which returns the frames that it wrote. */
  private interface Block {
    int process(float[] input, float[] output, int frames);
  }

  @Test
  @EnabledIf(Python.PRESENT)
  void designAndFilteringAgreeWithSciPy(@TempDir Path folder) throws IOException {
    float[] input = eeg();
    // SciPy starts from rest, and these filters from the first frame.
    Arrays.fill(input, 0, CHANNELS, 0);
    ByteBuffer bytes =
        ByteBuffer.allocate(input.length * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(input);
    List<String> expected =
        Python.run(SCIPY, Files.write(folder.resolve("x"), bytes.array())).lines().toList();
    List<String> names = List.of("low-pass", "high-pass", "decimator", "biquads");
    for (int i = 0; i < names.size(); i++) {
      double[] theirs =
          Stream.of(expected.get(i).split(" ")).mapToDouble(Double::parseDouble).toArray();
      float[] ours = inBlocks(block(names.get(i)), input, FRAMES);
      assertThat(IntStream.range(0, ours.length).mapToDouble(at -> ours[at]).toArray())
          .as(names.get(i))
          .containsExactly(theirs, within(2e-4));
    }
  }

  @Test
  void anAnalyticBandGivesTheAmplitudeAndPhaseOfItsOwnToneOnly() {
    float[] real = new float[FRAMES];
    float[] imaginary = new float[FRAMES];
    double radiansPerHz = 2 * Math.PI / RATE_HZ;
    for (int n = 0; n < FRAMES; n++) {
      real[n] =
          (float)
              (900 + 20 * Math.cos(35 * radiansPerHz * n) + 20 * Math.cos(10 * radiansPerHz * n));
    }
    ComplexFir gamma = new ComplexFir(1, FirDesign.analytic(RATE_HZ, Band.GAMMA));
    gamma.process(real, real, imaginary, FRAMES);
    for (int n = gamma.warmUpSamples(); n < FRAMES; n++) {
      double phase = 35 * radiansPerHz * (n - gamma.delaySamples());
      assertThat((double) real[n]).isCloseTo(20 * Math.cos(phase), within(0.2));
      assertThat((double) imaginary[n]).isCloseTo(20 * Math.sin(phase), within(0.2));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"low-pass", "analytic", "decimator", "biquads"})
  void theSizeOfBlocksChangesNothing(String name) {
    float[] whole = inBlocks(block(name), eeg(), FRAMES);
    assertThat(whole).hasSize(CHANNELS * FRAMES / (name.equals("decimator") ? FACTOR : 1));
    assertThat(inBlocks(block(name), eeg(), 1)).isEqualTo(whole);
    assertThat(inBlocks(block(name), eeg(), 7)).isEqualTo(whole);
  }

  @Test
  void framesAndArraysGiveTheSame() {
    float[] signal = eeg();
    Fir fir = new Fir(CHANNELS, LOW_PASS);
    Frame frame = new Frame(CHANNELS);
    for (int offset = 0; offset < signal.length; offset += CHANNELS) {
      frame.copyFrom(signal, offset);
      fir.push(frame).copyTo(signal, offset);
    }
    assertThat(signal).isEqualTo(inBlocks(block("low-pass"), eeg(), FRAMES));
  }

  @ParameterizedTest
  @ValueSource(strings = {"low-pass", "analytic", "decimator", "biquads"})
  void blocksAllocateNothing(String name) {
    Block block = block(name);
    float[] input = eeg();
    float[] output = new float[input.length];
    assertThat(Allocations.bytesAfterWarmUp(20_000, () -> block.process(input, output, 5)))
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"low-pass", "analytic", "decimator", "biquads"})
  void aShortArrayIsRefusedBeforeAnyFrameIsTaken(String name) {
    Block block = block(name);
    float[] full = new float[100 * CHANNELS];
    assertThatThrownBy(() -> block.process(full, new float[CHANNELS], 100))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> block.process(new float[CHANNELS], full, 100))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(inBlocks(block, eeg(), FRAMES)).isEqualTo(inBlocks(block(name), eeg(), FRAMES));
  }

  @Test
  void anImpossibleFilterIsRefusedWithItsCure() {
    List<ThrowingCallable> impossible =
        List.of(
            () -> new Fir(0, LOW_PASS),
            () -> new Fir(1, new double[0]),
            () -> new Decimator(1, 0, LOW_PASS),
            () -> new BiquadCascade(-1, List.of()),
            () -> new ComplexTaps(new double[2], new double[3]),
            () -> FirDesign.lowPass(RATE_HZ, 60, 30, 70),
            () -> FirDesign.lowPass(RATE_HZ, 200, 300, 70),
            () -> FirDesign.lowPass(RATE_HZ, 30, 60, Double.NaN),
            () -> FirDesign.lowPass(RATE_HZ, 30, 30.000001, 70),
            () -> FirDesign.highPass(RATE_HZ, 1, 3),
            () -> FirDesign.bandPass(RATE_HZ, new Band(200, 300), 5),
            () -> FirDesign.bandPass(RATE_HZ, Band.GAMMA, 0),
            () -> Biquad.lowPass(RATE_HZ, 250, 1),
            () -> Biquad.highPass(RATE_HZ, 10, 0),
            () -> Biquad.butterworthLowPass(RATE_HZ, 10, 0));
    for (ThrowingCallable design : impossible) {
      assertThatThrownBy(design).isInstanceOf(BadInputException.class).hasMessageContaining("; ");
    }
  }

  private static Block block(String name) {
    if (name.equals("decimator")) {
      return new Decimator(CHANNELS, FACTOR, LOW_PASS)::process;
    }
    List<Biquad> sections = new ArrayList<>(Biquad.butterworthHighPass(RATE_HZ, 1, 2));
    sections.addAll(Biquad.butterworthLowPass(RATE_HZ, 80, 3));
    sections.addAll(List.of(Biquad.notch(RATE_HZ, 50, 2), Biquad.bandPass(RATE_HZ, 20, 40)));
    BiquadCascade biquads = new BiquadCascade(CHANNELS, sections);
    Fir fir =
        new Fir(CHANNELS, name.equals("low-pass") ? LOW_PASS : FirDesign.highPass(RATE_HZ, 5, 2));
    ComplexFir analytic = new ComplexFir(CHANNELS, FirDesign.analytic(RATE_HZ, Band.GAMMA));
    float[] real = new float[FRAMES * CHANNELS];
    return (input, output, frames) -> {
      switch (name) {
        case "biquads" -> biquads.process(input, output, frames);
        case "analytic" -> analytic.process(input, real, output, frames);
        default -> fir.process(input, output, frames);
      }
      return frames;
    };
  }

  /** Each block is filtered in place. */
  private static float[] inBlocks(Block block, float[] input, int blockFrames) {
    FloatBuffer output = FloatBuffer.allocate(input.length);
    for (int start = 0; start < FRAMES; start += blockFrames) {
      int frames = Math.min(blockFrames, FRAMES - start);
      float[] part = Arrays.copyOfRange(input, start * CHANNELS, (start + frames) * CHANNELS);
      output.put(part, 0, CHANNELS * block.process(part, part, frames));
    }
    return Arrays.copyOf(output.array(), output.position());
  }

  private static float[] eeg() {
    return new SyntheticEeg(CHANNELS, RATE_HZ, 1).nextFrames(FRAMES);
  }
}

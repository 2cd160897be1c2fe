package dev.trough.workstation.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trough.core.signal.Marker;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.spectral.CoupledSignal;
import dev.trough.fixtures.spectral.ShapedNoise;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

class AnalyzePacTest {
  private static final CoupledSignal SOURCE = new CoupledSignal(10, 110, 500, 40);
  private static final String MAT_TO_TEXT =
      "import sys, numpy, scipy.io; numpy.savetxt(sys.argv[2],"
          + " scipy.io.loadmat(sys.argv[1])['LFP'].ravel())";

  private static final String PHASE_RANDOMISED =
      "import sys, numpy as n; x = n.fft.rfft(n.loadtxt(sys.argv[1]));"
          + " turns = n.random.default_rng(1).random(len(x));"
          + " n.savetxt(sys.argv[1], n.fft.irfft(x * n.exp(2j * n.pi * turns)))";

  @TempDir Path folder;

  @Test
  void theBareCommandFindsTheCoupledChannelDespiteAGap() throws IOException {
    double[] coupled = SOURCE.samples(0.8, 1);
    Arrays.fill(coupled, 9000, 9500, Double.NaN);
    Path file =
        SignalFiles.write(
            folder.resolve("a.vhdr"),
            500,
            List.of(),
            SOURCE.samples(0, 2),
            coupled,
            new double[coupled.length]);

    Cli run = analyze(file).assertSucceeded();

    assertThat(table("comodulogram.tsv").names())
        .startsWith("channel", "phase_hz", "amplitude_hz", "canolty", "tort", "ozkurt");
    assertThat(table("comodulogram.tsv").rows()).hasSize(2 * 23 * 29);
    assertThat(table("peaks.tsv").where("channel", "G1").texts("significant"))
        .containsOnly("false");
    assertThat(table("peaks.tsv").where("channel", "G2").texts("significant")).containsOnly("true");
    assertThat(table("peaks.tsv").where("channel", "G2").numbers("phase_hz"))
        .containsOnly(new double[] {10}, within(1.0));
    assertThat(table("peaks.tsv").where("channel", "G2").numbers("amplitude_hz"))
        .containsOnly(new double[] {110}, within(2.0));
    double[] byPhase =
        table("amplitude_by_phase.tsv").where("channel", "G2").numbers("amplitude_uv");
    assertThat(byPhase[9]).isGreaterThan(1.5 * byPhase[0]);
    assertThat(table("over_time.tsv").where("channel", "G2").number("ozkurt")).isGreaterThan(0.1);
    assertThat(run.out()).contains("1 of 2 channels", "G2");
    assertThat(run.err()).contains("left out", "G3");
  }

  @Test
  void theGridEndsBelowAnUnstatedLowPassUnlessAsPublished() throws IOException {
    double[] signal = ShapedNoise.lowPassed(1, 80, 10_000, 500, 1);
    Path file = SignalFiles.write(folder.resolve("a.vhdr"), 500, List.of(), signal);

    assertThat(analyze(file).assertSucceeded().err()).contains("the grid ends below it");
    assertThat(Arrays.stream(table("comodulogram.tsv").numbers("amplitude_hz")))
        .allMatch(hz -> hz < 64);
    assertThat(table("peaks.tsv").texts("significant")).containsOnly("false");

    assertThat(analyze(file, "--as-published", "--force").assertSucceeded().err())
        .contains("mostly noise", "normal tail");
    Tsv peaks = table("peaks.tsv");
    assertThat(peaks.numbers("amplitude_hz")).isEqualTo(peaks.numbers("grid_amplitude_hz"));
    assertThat(peaks.number("p"))
        .isCloseTo(Erf.erfc(peaks.number("z") / Math.sqrt(2)) / 2, withinPercentage(0.01));
  }

  @Test
  void findsTheContactWhosePowerDiffersBetweenConditions() throws IOException {
    List<Marker> blocks =
        IntStream.range(0, 8)
            .mapToObj(
                block -> Marker.at(block * 2500L, "Comment", block % 2 == 0 ? "move" : "rest"))
            .toList();
    double[] responsive = SOURCE.samples(time -> 0, time -> time % 10 < 5 ? 4 : 1, 1);
    Path file =
        SignalFiles.write(folder.resolve("a.vhdr"), 500, blocks, SOURCE.samples(0, 2), responsive);

    Cli run =
        analyze(file, "--conditions", "move,rest", "--phase", "10", "--amplitude", "80:140:20")
            .assertSucceeded();

    assertThat(run.out()).contains("gamma contact of interest: G2");
    Tsv contact = table("contacts.tsv").where("band", "gamma").where("contact_of_interest", "true");
    assertThat(contact.number("difference_uv2")).isCloseTo(3 * 16, withinPercentage(20));
  }

  @Test
  void refusesOrWarnsOfSettingsThatCannotWork() throws IOException {
    Path file =
        SignalFiles.write(
            folder.resolve("a.vhdr"),
            160,
            List.of(),
            new CoupledSignal(6, 47, 160, 8).samples(0.8, 1));

    analyze(file, "--amplitude", "70:182:4").assertRefused("a.vhdr", "Nyquist");
    analyze(file, "--phase", "8:12:1", "--amplitude-width", "4").assertRefused("twice as wide");
    analyze(file, "--phase", "1:2:1").assertRefused("10 cycles");
    analyze(file, "--window", "0.1").assertRefused("cycles");
    analyze(file, "--phase", "8-12").assertRefused("LOW:HIGH:STEP");
    assertThat(folder.resolve("out")).doesNotExist();
    assertThat(analyze(file).assertSucceeded().err()).contains("cycles");
  }

  @Test
  @EnabledIf(SharedData.PRESENT)
  void findsThetaToHighGammaCouplingInTheTextbookLfp() throws IOException {
    assumeTrue(Python.isPresent(), "SciPy reads the MAT file");
    Path table = folder.resolve("lfp.csv");
    Python.run(MAT_TO_TEXT, SharedData.path("lfp/LFP-1.mat"), table);

    analyze(table, "--rate", 1000, "--phase", "2:12:1", "--amplitude", "40:160:10")
        .assertSucceeded();

    System.out.println(table("peaks.tsv").rows());
    Tsv peaks = table("peaks.tsv");
    assertThat(peaks.texts("significant")).containsOnly("true");
    assertThat(Arrays.stream(peaks.numbers("phase_hz"))).allMatch(hz -> hz >= 5 && hz <= 7);
    assertThat(Arrays.stream(peaks.numbers("amplitude_hz"))).allMatch(hz -> hz >= 98 && hz <= 103);

    Python.run(PHASE_RANDOMISED, table);
    analyze(table, "--rate", 1000, "--phase", "2:12:1", "--amplitude", "40:160:10", "--force")
        .assertSucceeded();
    assertThat(table("peaks.tsv").texts("significant")).containsOnly("false");
  }

  private Cli analyze(Object... arguments) {
    return Cli.run(
        Stream.concat(
                Stream.of("analyze", "pac", "--out", folder.resolve("out")), Stream.of(arguments))
            .toArray());
  }

  private Tsv table(String name) throws IOException {
    return Tsv.read(folder.resolve("out").resolve(name));
  }
}

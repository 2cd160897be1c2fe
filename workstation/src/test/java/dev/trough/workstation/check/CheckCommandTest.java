package dev.trough.workstation.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import dev.trough.sim.amplifier.CytonFirmware;
import dev.trough.sim.amplifier.SimulatedAmplifier;
import dev.trough.sim.box.SimulatedBox;
import dev.trough.sim.fault.Faults;
import dev.trough.sim.signal.SyntheticSource;
import dev.trough.sim.wire.RealWorld;
import dev.trough.workstation.Cli;
import dev.trough.workstation.check.ElectrodeSurvey.Reading;
import dev.trough.workstation.monitor.feed.Quality.State;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

@Timeout(120)
class CheckCommandTest {
  private static final int RATE_HZ = 250;
  private static final List<String> LABELS =
      List.of("Fp1", "Fp2", "F3", "F4", "C3", "C4", "O1", "O2");

  @TempDir Path folder;
  private final CheckCommand command = new CheckCommand();
  private final StringWriter out = new StringWriter();

  static Cli check(String source, String... options) {
    return Cli.run(
        Stream.concat(Stream.of("check", "--source=" + source), Stream.of(options)).toArray());
  }

  /** A replay of synthetic EEG, with each frame changed according to its second. */
  private String replay(ObjDoubleConsumer<float[]> change) throws IOException {
    Path file = folder.resolve("eeg.vhdr");
    SignalInfo info = new SignalInfo(LABELS.stream().map(Channel::eeg).toList(), RATE_HZ);
    SyntheticEeg eeg = new SyntheticEeg(LABELS.size(), RATE_HZ, 1).withOffset(5000, 20);
    try (BrainVisionWriter writer =
        new BrainVisionWriter(Destination.of(file, true), Metadata.of(info))) {
      for (int sample = 0; sample < 20 * RATE_HZ; sample++) {
        float[] frame = eeg.nextFrames(1);
        change.accept(frame, (double) sample / RATE_HZ);
        writer.write(frame, 1);
      }
      writer.commit();
    }
    return "file:" + file + "?speed=1000";
  }

  private FutureTask<Integer> start(String... arguments) {
    CommandLine line =
        new CommandLine(command).setOut(new PrintWriter(out)).setErr(new PrintWriter(out));
    FutureTask<Integer> exitCode = new FutureTask<>(() -> line.execute(arguments));
    Thread.ofPlatform().daemon().start(exitCode);
    return exitCode;
  }

  private static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(50);
    }
  }

  @Test
  void namesEachFaultyElectrodeAndCountsOnlyThoseInUse() throws IOException {
    SplittableRandom noise = new SplittableRandom(1);
    String source =
        replay(
            (frame, seconds) -> {
              frame[1] = 7;
              frame[2] += (float) (200 * noise.nextGaussian());
              frame[3] += (float) (40 * Math.sin(Math.TAU * 60 * seconds));
              frame[5] = frame[4] + (float) (900 + 0.5 * noise.nextGaussian());
              frame[6] += seconds > 3 && seconds < 4 ? (float) (300 * noise.nextGaussian()) : 0;
            });

    Cli cli = check(source);

    assertThat(cli.exitCode()).as(cli.err()).isOne();
    assertThat(cli.out())
        .containsPattern("Flat +Fp2;")
        .containsPattern("Noisy +F3;")
        .containsPattern("Mains +F4;")
        .containsPattern("Bridged +C3 \\+ C4;")
        .containsPattern("(?m)^C4 .* bridged to C3$")
        .contains("3 of 8 are good", "The rig is not fit.");
    assertThat(check(source, "--ignore=Fp2,F3,C4", "--line=60").assertSucceeded().out())
        .contains("5 of 5 are good", "flat (ignored)", "The rig is fit.");
  }

  @Test
  void anElectrodeWithOnlyTheAmplifiersNoiseIsFaint() throws IOException {
    SplittableRandom noise = new SplittableRandom(1);

    Cli cli = check(replay((frame, _) -> frame[2] = (float) (0.5 * noise.nextGaussian())));

    assertThat(cli.out())
        .containsPattern("FAULT +Electrodes +7 of 8")
        .containsPattern("Faint +F3; it may be bridged to the reference");
  }

  @ParameterizedTest
  @CsvSource({
    "254, '254 of 256; check reference and ground first;'",
    "100, 'and 88 more; improve'"
  })
  void aFaultOfManyElectrodesStaysShort(int faulty, String words) {
    List<Reading> readings =
        IntStream.range(0, 256)
            .mapToObj(
                at ->
                    new Reading(
                        at,
                        "E" + at,
                        at < faulty ? State.MAINS : State.GOOD,
                        20,
                        30,
                        false,
                        List.of()))
            .toList();

    List<Finding> findings =
        new ElectrodeVerdicts(readings, List.of(), _ -> true, new CheckOptions()).findings();

    assertThat(findings.getLast().text()).contains(words).hasSizeLessThan(160);
  }

  @ParameterizedTest
  @CsvSource({"400, 0, right: 5 blinks point up and 0", "-400, 1, upside down", "0, 1, unknown"})
  void blinksTellThePolarityAndAreNoNoise(double microvolts, int exitCode, String verdict)
      throws IOException {
    String source =
        replay(
            (frame, seconds) -> {
              double blink = seconds > 10 ? Math.exp(-Math.pow((seconds % 2 - 1) / 0.1, 2)) : 0;
              frame[0] += (float) (microvolts * blink);
              frame[1] += (float) (microvolts * blink);
            });

    Cli cli = check(source, "--blink");

    assertThat(cli.out()).contains(verdict, "8 of 8 are good");
    assertThat(cli.exitCode()).isEqualTo(exitCode);
  }

  @Test
  void aDiskThatIsMissingOrTooSmallIsAFault() throws IOException {
    String source = replay((_, _) -> {});

    assertThat(check(source, "--minutes=1e12").out()).containsPattern("FAULT +Disk .*free some");
    assertThat(check(source, "--record=" + folder.resolve("none/raw.vhdr")).out())
        .containsPattern("FAULT +Disk .*none is not there");
  }

  @ParameterizedTest
  @CsvSource({
    "--impedance, leave --impedance out",
    "--fire=1, add --trigger-out",
    "--seconds=1, --seconds",
    "--ignore=Cz, there is no channel 'Cz'",
    "--labels=A;B --blink, --blink=Ch1"
  })
  void refusesInOneLine(String options, String cure) throws IOException {
    check(replay((_, _) -> {}), options.replace(';', ',').split(" ", -1)).assertRefused(cure);
  }

  @ParameterizedTest
  @CsvSource({"500", "512", "250", "1000"})
  void theRateIsFoundThroughBlocksJitterAndAStall(double trueHz) {
    RateMeter meter = new RateMeter(500);
    SplittableRandom jitter = new SplittableRandom(1);
    double seconds = 0;
    for (int sample = 9; sample < 10 * trueHz; sample += 10) {
      double due = sample / trueHz + jitter.nextDouble(0.01);
      seconds = Math.max(seconds, due > 4 && due < 5 ? 5 : due);
      meter.add(sample, seconds);
    }

    assertThat(meter.rateHz()).isCloseTo(trueHz, within(trueHz / 500));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theMonitorShowsALiveRigAndNothingIsFired() throws Exception {
    List<Integer> codes = new CopyOnWriteArrayList<>();
    try (SimulatedBox box = SimulatedBox.start(RealWorld.INSTANCE, "triggerbox")) {
      box.onCode((code, _) -> codes.add(code));
      FutureTask<Integer> exitCode =
          start(
              "--source=sim:rda?channels=8&block=25&fault=rail:2,bridge:4",
              "--sync=sim:forp?pulse-every=0.5",
              "--trigger-out=" + box.uri(),
              "--monitor=0");
      await(() -> out.toString().contains("until Ctrl-C"));
      URI status =
          URI.create(
              out.toString()
                      .lines()
                      .filter(line -> line.startsWith("Monitor: "))
                      .findFirst()
                      .orElseThrow()
                      .substring(9)
                  + "api/status");
      await(() -> fetch(status).contains("C3 + Cz"));
      assertThat(fetch(status)).contains("Set-up check", "is not fit");
      command.stop();

      assertThat(exitCode.get()).isOne();
    }
    assertThat(out.toString())
        .containsPattern("Railed +Fp2;")
        .containsPattern("ok +Events +\\d+ × Response/R128")
        .contains("25 samples, 50.0 ms; shorten", "open, and not fired")
        .doesNotContain("cut short");
    assertThat(codes).containsOnly(0);
  }

  private static String fetch(URI address) throws IOException {
    try (var reply = address.toURL().openStream()) {
      return new String(reply.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anOutputFiresOnceWhenAsked() throws Exception {
    List<Integer> codes = new CopyOnWriteArrayList<>();
    try (SimulatedBox box = SimulatedBox.start(RealWorld.INSTANCE, "triggerbox")) {
      box.onCode((code, _) -> codes.add(code));
      String source = replay((_, _) -> {}).replace("speed=1000", "speed=10");

      check(source, "--trigger-out=" + box.uri(), "--fire=5").assertSucceeded();

      await(() -> codes.contains(5) && codes.getLast() == 0);
    }
    assertThat(codes).filteredOn(code -> code != 0).containsExactly(5);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aStopDuringTheImpedancesRestoresTheBoard() throws Exception {
    CytonFirmware board = new CytonFirmware(RealWorld.INSTANCE, false);
    try (SimulatedAmplifier cyton =
        SimulatedAmplifier.start(
            RealWorld.INSTANCE,
            board,
            new SyntheticSource(8, RATE_HZ, 1, eeg -> eeg),
            new Faults(List.of(), 1),
            false)) {
      FutureTask<Integer> exitCode = start("--source=" + cyton.uri(), "--impedance");
      await(() -> board.testCurrents() == 1);
      command.stop();

      assertThat(exitCode.get()).isOne();
      assertThat(board.testCurrents()).isZero();
      assertThat(out.toString()).contains("cut short");
    }
  }
}

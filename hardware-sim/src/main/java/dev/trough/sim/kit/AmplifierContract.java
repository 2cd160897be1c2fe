package dev.trough.sim.kit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trough.bridge.ThisComputer;
import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;
import dev.trough.bridge.plugin.Catalogue;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.run.RunPlan;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.core.BadInputException;
import dev.trough.core.PipelineSettings;
import dev.trough.fixtures.Allocations;
import dev.trough.sim.amplifier.SimulatedAmplifier;
import dev.trough.sim.fault.Faults;
import dev.trough.sim.virtual.VirtualWorld;
import dev.trough.sim.wire.PseudoTerminal;
import dev.trough.sim.wire.RealWorld;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/**
 * What every amplifier's driver must do. Extend it, and name the far end of the wire. The device
 * must carry ±1 mV, and its protocol must let a driver tell that packets were lost.
 */
public abstract class AmplifierContract {
  private static final TestSignal SIGNAL = TestSignal.noise(1000);
  private static final double SECONDS = 3;

  /** How far off the length of an outage may be, which only the host's clock tells. */
  private static final double OUTAGE_ERROR_SECONDS = 0.05;

  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(10);
  private static final int PACKETS_PER_LOSS = 7;

  /** For subclasses. */
  protected AmplifierContract() {}

  protected abstract TestAmplifier farEnd();

  /** Makes the driver under test: at first, the one that a plug-in on the class path brings. */
  protected Amplifier driver(DeviceUri uri, Host host) {
    return Catalogue.standard().amplifier(uri, host);
  }

  /** Virtual time at first. A driver that opens links without its {@link Host} needs real time. */
  protected TestRig newRig() {
    return TestRig.inVirtualTime();
  }

  @Test
  public void deliversEverySampleInMicrovolts() throws IOException {
    check(SECONDS, outcome -> outcome.assertRecordingIsTrue(0));
  }

  @Test
  public void takesPacketsInPartsAndInClumps() throws IOException {
    check(
        SECONDS,
        outcome -> outcome.assertRecordingIsTrue(0),
        "split:0.5",
        "burst:100@1-2",
        "double:0.1",
        "reorder:0.1");
  }

  /** Without a checksum a damaged packet can pass for a true one, but it may not shift the rest. */
  @Test
  public void findsItsFrameAgainAfterStrayBytes() throws IOException {
    TestAmplifier device = farEnd();
    assumeTrue(device.takesDamage(), "a network delivers no stray bytes");
    double packetSeconds = device.blockSamples() / device.rateHz();
    String[] faults =
        DoubleStream.of(1, 1.5, 2)
            .mapToObj(at -> String.format(Locale.ROOT, "stray:1@%.6f-%.6f", at, at + packetSeconds))
            .toArray(String[]::new);
    check(
        SECONDS,
        outcome -> {
          RecordedTruth found = outcome.truth();
          long damaged = (long) faults.length * device.blockSamples();
          outcome.require(
              found.wrong() <= damaged,
              "%d frames are wrong after %d damaged packets; %s",
              found.wrong(),
              faults.length,
              found.firstWrong());
          outcome.require(
              found.lost() <= 4 * damaged,
              "%d damaged packets cost %d samples",
              faults.length,
              found.lost());
          requireExactGaps(outcome, found);
        },
        faults);
  }

  @Test
  public void reportsEachGapWithItsLength() throws IOException {
    assumeTrue(!farEnd().hidesLoss(), "its protocol does not count");
    // A driver may hold back the packet on either side of a gap, or drop half a frame.
    long mostLost = (1L + 5 + 4) * farEnd().blockSamples();
    check(
        SECONDS,
        outcome -> {
          RecordedTruth found = outcome.assertRecordingIsTrue(mostLost).truth();
          outcome.require(found.lost() > 0, "packets were lost, but no gap was reported");
          requireExactGaps(outcome, found);
        },
        "drop:1@1",
        "drop:5@2");
  }

  @Test
  public void goesOnWhenTheCableIsBack() throws IOException {
    TestAmplifier device = farEnd();
    check(
        2 * SECONDS + 2,
        outcome -> {
          RecordedTruth found = outcome.assertRecordingIsTrue(Long.MAX_VALUE).truth();
          long reconnects = outcome.summary().health().count(Count.RECONNECTS);
          // Datagrams have no link to lose, and their count goes on through the silence.
          int expected = device.sendsDatagrams() ? 0 : 1;
          outcome.require(
              reconnects == expected, "it reconnected %d times, not %d", reconnects, expected);
          outcome.require(
              outcome.summary().health().count(Count.SILENCES) == 1 - expected,
              "a lost link passed for silence; return LINK_LOST when a read ends");
          outcome.require(found.framesAtEnd() > 0, "no sample came once the cable was back");
          outcome.require(
              (double) found.largestShiftSamples()
                  <= OUTAGE_ERROR_SECONDS * device.rateHz() + device.blockSamples(),
              "the outage's gap is off by %d samples; hand on no old samples after opening",
              found.largestShiftSamples());
        },
        "unplug:1@2");
  }

  @Test
  public void refusesADeviceThatIsNotThere() {
    TestAmplifier device = farEnd();
    VirtualWorld virtual = new VirtualWorld(1);
    boolean isVirtual;
    try (TestRig rig = newRig()) {
      isVirtual = rig.isVirtual();
    }
    String uri;
    try (SimulatedAmplifier gone =
        device.start(
            isVirtual ? virtual : RealWorld.INSTANCE, SIGNAL, TestRig.faults(), false, _ -> {})) {
      uri = gone.uri();
    }
    Amplifier driver = driver(DeviceUri.parse(uri), isVirtual ? virtual : ThisComputer.host());
    assertThrows(BadInputException.class, driver::open, "opening must name the cause and the cure");
    driver.close();
    driver.close();
  }

  /** In real time, through lost, split and damaged packets. */
  @Test
  public void pollsWithoutAllocating() {
    TestAmplifier device = farEnd();
    assumeTrue(!device.isSerial() || PseudoTerminal.isAvailable(), "serial wires need Linux");
    Faults faults =
        TestRig.faults(
            "drop-every:" + PACKETS_PER_LOSS,
            "split",
            "double:0.1",
            "reorder:0.1",
            "stray:" + (device.takesDamage() ? 0.05 : 0));
    Tally tally = new Tally();
    long framesPerRound =
        Math.max(Math.round(device.rateHz() / 10), 2L * PACKETS_PER_LOSS * device.blockSamples());
    try (SimulatedAmplifier far = device.start(RealWorld.INSTANCE, SIGNAL, faults, false, _ -> {});
        Amplifier driver = driver(DeviceUri.parse(far.uri()), ThisComputer.host())) {
      driver.open();
      driver.start();
      long bytes = Allocations.bytesOnceSettled(1, () -> tally.take(driver, framesPerRound));
      assertEquals(0, bytes, "bytes that polling allocated over " + framesPerRound + " frames");
      assertTrue(
          tally.gaps > 0 || device.hidesLoss(), "packets were lost, but no gap was reported");
    }
  }

  private static void requireExactGaps(RunOutcome outcome, RecordedTruth found) {
    outcome.require(
        found.largestShiftSamples() == 0,
        "a gap's length is off by %d samples",
        found.largestShiftSamples());
  }

  private void check(double seconds, Consumer<RunOutcome> assertions, String... faults)
      throws IOException {
    try (TestRig rig = newRig()) {
      RunPlan.Builder plan =
          rig.plan(farEnd(), this::driver, SIGNAL, faults)
              .labels(List.of("Cz"))
              .settings(PipelineSettings.DEFAULTS.withChannels(List.of("Cz")))
              // With a rule, a run accepts rates that are too low for the MSS.
              .triggers(TriggerPlan.on("never", (_, _) -> _ -> false))
              .warnOfMains(false)
              .warmUp(Duration.ZERO);
      assertions.accept(rig.run(plan, seconds));
    }
  }

  private static final class Tally implements SampleSink {
    private long frames;
    private long gaps;

    void take(Amplifier driver, long count) {
      long startNanos = System.nanoTime();
      for (long end = frames + count; frames < end; ) {
        if (driver.poll(this) < 0 || System.nanoTime() - startNanos > LONGEST_SILENCE.toNanos()) {
          throw new AssertionError("the stream stopped");
        }
      }
    }

    @Override
    public void onFrame(float[] values) {
      frames++;
    }

    @Override
    public void onGap(long samples) {
      gaps++;
    }

    @Override
    public void onMarker(MarkerText marker, long samplesAgo) {}

    @Override
    public void onDiscardedBytes(int count) {}

    @Override
    public void onWarning(String causeAndCure) {}
  }
}

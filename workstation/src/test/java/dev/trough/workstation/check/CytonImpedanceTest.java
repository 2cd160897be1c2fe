package dev.trough.workstation.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.plugin.Catalogue;
import dev.trough.sim.amplifier.CytonFirmware;
import dev.trough.sim.amplifier.SimulatedAmplifier;
import dev.trough.sim.fault.Fault;
import dev.trough.sim.fault.Faults;
import dev.trough.sim.signal.SyntheticSource;
import dev.trough.sim.virtual.VirtualWorld;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The driver against the simulated board, in virtual time, under EEG, mains and drift. */
class CytonImpedanceTest {
  private static final List<Double> KILOHMS =
      List.of(5.0, 8.0, 12.0, 20.0, 50.0, 200.0, 750.0, 5000.0);

  private final VirtualWorld world = new VirtualWorld(1);
  private CytonFirmware board;
  private SimulatedAmplifier simulator;
  private Amplifier cyton;

  private void open(int channels, String settings, String... faults) {
    board = new CytonFirmware(world, channels == 16);
    board.setKilohms(KILOHMS);
    simulator =
        SimulatedAmplifier.start(
            world,
            board,
            new SyntheticSource(
                channels, 250, 1, eeg -> eeg.withMains(50, 100).withOffset(20_000, 50)),
            new Faults(Stream.of(faults).map(Fault::parse).toList(), 1),
            false);
    cyton = Catalogue.standard().amplifier(DeviceUri.parse(simulator.uri() + settings), world);
    cyton.open();
  }

  @AfterEach
  void close() {
    CloseHelper.closeAll(cyton, simulator);
  }

  @ParameterizedTest
  @CsvSource({"8, '', drop:0", "16, '', drop:0", "8, ?gain=8, drop:0.01"})
  void eachElectrodeIsWithinFivePercent(int channels, String settings, String fault) {
    open(channels, settings, fault);

    for (int channel = 0; channel < channels; channel++) {
      double kilohms = cyton.impedanceOhms(channel, () -> false) / 1e3;
      assertThat(kilohms).isCloseTo(KILOHMS.get(channel % 8), withinPercentage(5));
      assertThat(board.testCurrents()).isZero();
    }
  }

  @Test
  void oneCurrentFlowsAndACancelEndsItAtOnce() {
    open(8, "");
    long startNanos = world.nanos();

    double ohms = cyton.impedanceOhms(2, () -> board.testCurrents() == 1 && board.isStreaming());

    assertThat(ohms).isNaN();
    assertThat(board.testCurrents()).isZero();
    assertThat(board.isStreaming()).isFalse();
    assertThat(world.nanos() - startNanos).isLessThan(500_000_000L);
  }

  @Test
  void aRailedElectrodeHasNoFigure() {
    open(8, "", "rail:1");

    assertThat(cyton.impedanceOhms(0, () -> false)).isNaN();
    assertThat(board.testCurrents()).isZero();
  }

  @Test
  void aBoardThatCannotBeRestoredSaysSo() {
    open(8, "", "unplug:60@1");

    assertThatThrownBy(() -> cyton.impedanceOhms(0, () -> false))
        .hasMessageContaining("test current of channel 1 is off; switch it off");
  }
}

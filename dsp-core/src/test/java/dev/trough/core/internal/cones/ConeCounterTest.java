package dev.trough.core.internal.cones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.Frame;
import dev.trough.core.internal.cones.ElectrodeMesh.Role;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Position;
import dev.trough.fixtures.Allocations;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.epilepsy.SensorNet;
import dev.trough.fixtures.epilepsy.TravellingWave;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConeCounterTest {
  private static final SensorNet SCALP = SensorNet.scalp(256);
  private static final SensorNet FINE_GRID = SensorNet.grid(8, 3);
  private static final Band GAMMA = new Band(30, 50);
  private static final int GRID_APEX = 27;

  @ParameterizedTest
  @CsvSource({
    "30, 50, 1000, 3",
    "30, 50, 125, -5",
    "30, 50, 2048, 8",
    "80, 150, 1000, -7",
    "80, 150, 499.7, 8"
  })
  void findsTheApexItsSignAndItsVelocity(
      double lowHz, double highHz, double rateHz, double velocity) {
    Band band = new Band(lowHz, highHz);
    int apex = 77;
    float[] frames =
        signal(SCALP, TravellingWave.cone(SCALP, apex, band.centreHz(), velocity), rateHz);

    ConeCounts counts = count(mesh(SCALP), band, rateHz, frames);

    double frameRateHz = rateHz > 2000 ? rateHz / 2 : rateHz;
    assertThat(counts.framesPerSecond(apex)).isCloseTo(frameRateHz, withinPercentage(3));
    assertThat(counts.metresPerSecond(apex)).isCloseTo(Math.abs(velocity), withinPercentage(5));
    assertThat(counts.leadingShare(apex)).isEqualTo(velocity > 0 ? 1 : 0);
    assertThat(counts.totalCones()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.7, 2})
  void aPlaneWaveIsNoConeEvenAtTheEdges(double headingRadians) {
    for (SensorNet net : List.of(SCALP, FINE_GRID)) {
      float[] frames = signal(net, TravellingWave.plane(net, headingRadians, 40, 3), 250);
      assertThat(count(mesh(net), GAMMA, 250, frames).totalCones()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({"0.6, 0", "1.2, 1", "5, 1", "25, 0"})
  void onlyAxonalVelocitiesCount(double velocity, long cones) {
    float[] frames =
        signal(FINE_GRID, TravellingWave.cone(FINE_GRID, GRID_APEX, 40, velocity), 250);
    assertThat(count(mesh(FINE_GRID), GAMMA, 250, frames).totalCones()).isEqualTo(cones);
  }

  @Test
  void aConeJustOutsideTheBandDoesNotCount() {
    float[] frames = signal(FINE_GRID, TravellingWave.cone(FINE_GRID, GRID_APEX, 51.5, 2), 250);
    assertThat(count(mesh(FINE_GRID), GAMMA, 250, frames).totalCones()).isZero();
  }

  @Test
  void aBadNeighbourIsReplacedAndALostValueCostsOneFilterLength() {
    float[] frames = signal(FINE_GRID, TravellingWave.cone(FINE_GRID, GRID_APEX, 40, 2), 250);
    List<Channel> channels = channels(FINE_GRID);
    channels.set(GRID_APEX + 1, channels.get(GRID_APEX + 1).withBad(true));
    for (int at = GRID_APEX + 1; at < frames.length; at += FINE_GRID.size()) {
      frames[at] = Float.NaN;
    }
    double whole =
        count(new ElectrodeMesh(channels, 6), GAMMA, 250, frames).secondsExamined(GRID_APEX);
    frames[200 * FINE_GRID.size() + GRID_APEX - 1] = Float.NaN;

    ConeCounts counts = count(new ElectrodeMesh(channels, 6), GAMMA, 250, frames);

    assertThat(whole - counts.secondsExamined(GRID_APEX)).isCloseTo(0.6, within(0.1));
    assertThat(counts.framesPerSecond(GRID_APEX)).isCloseTo(250, withinPercentage(5));
  }

  @Test
  void theRimOfAGridAndAllOfAStripAreEdges() {
    assertThat(mesh(FINE_GRID).withRole(Role.INNER)).hasSize(6 * 6);
    double[][] line = new double[10][];
    Arrays.setAll(line, index -> new double[] {3.0 * index, index, 0});
    assertThat(mesh(new SensorNet(line)).withRole(Role.INNER)).isEmpty();
    assertThatThrownBy(() -> mesh(new SensorNet(new double[10][3])))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("too sparse");
  }

  @Test
  void anElectrodeBesideASmallHoleIsStillInner() {
    List<Channel> channels = channels(FINE_GRID);
    for (int missing : new int[] {GRID_APEX - 7, GRID_APEX + 1, GRID_APEX + 9}) {
      channels.set(missing, channels.get(missing).withBad(true));
    }
    ElectrodeMesh mesh = new ElectrodeMesh(channels, 6);
    assertThat(mesh.role(GRID_APEX)).isEqualTo(Role.INNER);
    assertThat(mesh.neighbours(GRID_APEX)).hasSize(7).endsWith(GRID_APEX + 2);
  }

  @Test
  void allocatesNothing() {
    ConeCounter counter = new ConeCounter(mesh(FINE_GRID), GAMMA, 250, ConeCriteria.PUBLISHED);
    float[] frames = new SyntheticEeg(FINE_GRID.size(), 250, 1).nextFrames(2000);
    Frame frame = new Frame(FINE_GRID.size());
    int[] offset = {0};
    Runnable step =
        () -> {
          frame.copyFrom(frames, offset[0]);
          offset[0] = (offset[0] + FINE_GRID.size()) % frames.length;
          counter.push(frame);
        };
    assertThat(Allocations.bytesAfterWarmUp(5000, step)).isZero();
    assertThat(counter.counts().totalCones()).isPositive();
  }

  private static float[] signal(SensorNet net, TravellingWave wave, double rateHz) {
    float[] frames =
        new SyntheticEeg(net.size(), rateHz, 1)
            .withBackground(1)
            .withRhythms(20, 8, 0)
            .withOffset(50_000, 100)
            .nextFrames((int) (2 * rateHz));
    wave.addTo(frames, rateHz, 50, 0, 2);
    return frames;
  }

  private static List<Channel> channels(SensorNet net) {
    List<Channel> channels = new ArrayList<>();
    for (int i = 0; i < net.size(); i++) {
      Position at =
          new Position(net.millimetres(i, 0), net.millimetres(i, 1), net.millimetres(i, 2));
      channels.add(Channel.eeg("E" + i).withPosition(at));
    }
    return channels;
  }

  private static ElectrodeMesh mesh(SensorNet net) {
    return new ElectrodeMesh(channels(net), ConeCriteria.PUBLISHED_NEIGHBOURS);
  }

  private static ConeCounts count(ElectrodeMesh mesh, Band band, double rateHz, float[] frames) {
    ConeCounter counter = new ConeCounter(mesh, band, rateHz, ConeCriteria.PUBLISHED);
    Frame frame = new Frame(mesh.channels().size());
    for (int offset = 0; offset < frames.length; offset += frame.channels()) {
      frame.copyFrom(frames, offset);
      counter.push(frame);
    }
    return counter.counts();
  }
}

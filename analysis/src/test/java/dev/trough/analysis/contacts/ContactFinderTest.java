package dev.trough.analysis.contacts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.analysis.contacts.Spot.Verdict;
import dev.trough.analysis.nifti.VoxelGrid;
import dev.trough.core.BadInputException;
import dev.trough.core.signal.Position;
import dev.trough.fixtures.epilepsy.CtPhantom;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContactFinderTest {
  private static final VoxelGrid SMALL =
      new VoxelGrid(
          new int[] {100, 40, 20},
          new double[][] {{0.5, 0, 0, 0}, {0, 0.5, 0, 0}, {0, 0, 1, 0}},
          VoxelGrid.SCANNER_SPACE);
  private static final List<Position> ROW =
      IntStream.range(0, 6).mapToObj(index -> new Position(10.2 + 5 * index, 9.9, 10.3)).toList();

  @ParameterizedTest
  @CsvSource({"0.5, 1", "0.7, 1.25"})
  void findsThePhantomsContactsAndNoDecoy(double pixelMillimetres, double sliceMillimetres) {
    CtPhantom phantom = new CtPhantom(pixelMillimetres, sliceMillimetres, 1);
    VoxelGrid grid = new VoxelGrid(phantom.shape(), phantom.affine(), VoxelGrid.SCANNER_SPACE);

    List<Spot> spots = find(new CtVolume(grid, phantom.voxels()));

    assertFound(
        spots, phantom.contacts().stream().map(at -> new Position(at[0], at[1], at[2])).toList());
    assertThat(spots.stream().filter(spot -> !spot.isContact()).map(Spot::verdict))
        .containsExactlyInAnyOrder(Verdict.TOO_LARGE, Verdict.TOO_LARGE, Verdict.ALONE);
    assertThat(new SpotGroups(spots).all().stream().map(group -> (long) group.size()))
        .containsExactlyInAnyOrder(16L, 6L, 6L);
  }

  @Test
  void partsSaturatedContactsThatAWireJoins() {
    CtVolume ct =
        draw(
            at -> {
              boolean onWire =
                  Math.hypot(at.yMillimetres() - 9.9, at.zMillimetres() - 10.3) < 0.5
                      && Math.abs(at.xMillimetres() - 22.7) < 12.5;
              return onWire || millimetresToRow(at) < 1.4 ? 3071 : 0;
            });
    assertFound(new ContactFinder(2000, 4, 7, false).find(ct), ROW);
  }

  @Test
  void freesContactsFromBoneThatTheThresholdLetsThrough() {
    CtVolume ct =
        draw(at -> millimetresToRow(at) < 1.5 ? 3000 : at.zMillimetres() > 10.5 ? 1500 : 0);
    assertFound(new ContactFinder(1000, 4, 7, false).find(ct), ROW);
  }

  @Test
  void theSuggestionIgnoresAFarBrighterObjectAndTheImagesScale() {
    Position screw = new Position(25, 2, 2);
    ToDoubleFunction<Position> row = at -> Math.exp(-Math.pow(millimetresToRow(at), 2) / 2);
    assertFound(
        find(draw(at -> at.millimetresTo(screw) < 6 ? 30_000 : 3000 * row.applyAsDouble(at))), ROW);
    assertFound(find(draw(row)), ROW);
  }

  @Test
  void theSuggestionStaysAboveGrainyBone() {
    SplittableRandom random = new SplittableRandom(1);
    CtVolume ct =
        draw(
            at ->
                at.zMillimetres() < 8
                    ? 1500 + 150 * random.nextGaussian()
                    : 3500 * Math.exp(-Math.pow(millimetresToRow(at), 2) / 2));
    assertFound(find(ct), ROW);
  }

  @Test
  void saysSoWhenNothingStandsOut() {
    assertThatThrownBy(() -> find(draw(_ -> 40)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--threshold");
  }

  private static double millimetresToRow(Position at) {
    return ROW.stream().mapToDouble(at::millimetresTo).min().orElseThrow();
  }

  private static CtVolume draw(ToDoubleFunction<Position> brightness) {
    float[] values = new float[SMALL.voxels()];
    for (int voxel = 0; voxel < values.length; voxel++) {
      values[voxel] = (float) brightness.applyAsDouble(SMALL.position(voxel));
    }
    return new CtVolume(SMALL, values);
  }

  private static List<Spot> find(CtVolume ct) {
    return new ContactFinder(ThresholdSuggestion.of(ct, 7), 4, 7, false).find(ct);
  }

  private static void assertFound(List<Spot> spots, List<Position> truth) {
    List<Position> found = spots.stream().filter(Spot::isContact).map(Spot::centre).toList();
    assertThat(found).hasSameSizeAs(truth);
    for (Position contact : truth) {
      assertThat(found.stream().mapToDouble(contact::millimetresTo).min().orElseThrow())
          .as("distance from %s", contact)
          .isLessThan(0.5);
    }
  }
}

package dev.trough.analysis.bold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.analysis.nifti.NiftiWriter;
import dev.trough.analysis.nifti.VoxelGrid;
import dev.trough.core.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelPartsTest {
  @Test
  void aMaskChoosesItsVoxelsAboveZeroOnTheSameGridOnly(@TempDir Path folder) throws IOException {
    Path mask = folder.resolve("mask.nii");
    NiftiWriter.write(mask, grid(0), new float[] {0, 1, -1, 0.5f});
    assertThat(Region.ofMask(mask, grid(0)).voxels()).containsExactly(1, 3);
    assertThatThrownBy(() -> Region.ofMask(mask, grid(1)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("reslice");
    NiftiWriter.write(mask, grid(0), new float[4]);
    assertThatThrownBy(() -> Region.ofMask(mask, grid(0))).hasMessageContaining("empty");
  }

  @Test
  void aRegressorThatRepeatsAnotherIsLeftOutAndTheRestFitExactly() {
    double[] wave = IntStream.range(0, 20).mapToDouble(Math::sin).toArray();
    Series twice = new Series("twice", Arrays.stream(wave).map(value -> 2 * value + 1).toArray());
    List<String> warnings = new ArrayList<>();
    LinearModel model =
        new LinearModel(
            List.of(new Series("wave", wave), twice), List.of(), List.of(), warnings::add);
    assertThat(warnings).singleElement().asString().contains("twice is left out");
    assertThat(model.degreesOfFreedom()).isEqualTo(18);
    assertThat(model.fit(twice.values(), SerialPrior.FLAT).effects().getFirst().coefficient())
        .isCloseTo(2, within(1e-9));
    assertThatThrownBy(
            () ->
                new LinearModel(
                    Collections.nCopies(17, twice), List.of(), List.of(), warnings::add))
        .hasMessageContaining("20 volumes can carry 16 model columns");
  }

  @Test
  void theLeftOfTheHeadIsDrawnOnTheLeftHoweverTheVoxelsAreStored() {
    for (double[][] affine :
        List.of(
            new double[][] {{2, 0, 0, 0}, {0, 2, 0, 0}, {0, 0, 2, 0}},
            new double[][] {{-2, 0, 0, 0}, {0, 2, 0, 0}, {0, 0, 2, 0}},
            new double[][] {{0, 0, -2, 0}, {-2, 0, 0, 0}, {0, 2, 0, 0}})) {
      VoxelGrid grid = new VoxelGrid(new int[] {3, 4, 5}, affine, VoxelGrid.SCANNER_SPACE);
      AxialSlices slices = new AxialSlices(grid);
      double[][] x = slices.strip(new int[] {1}, voxel -> grid.position(voxel).xMillimetres());
      double[][] y = slices.strip(new int[] {1}, voxel -> grid.position(voxel).yMillimetres());

      assertThat(x[0][0]).isLessThan(x[0][1]);
      assertThat(y[0][0]).isGreaterThan(y[1][0]);
    }
  }

  private static VoxelGrid grid(double shiftMillimetres) {
    return new VoxelGrid(
        new int[] {2, 2, 1},
        new double[][] {{3, 0, 0, shiftMillimetres}, {0, 3, 0, 0}, {0, 0, 3, 0}},
        VoxelGrid.SCANNER_SPACE);
  }
}

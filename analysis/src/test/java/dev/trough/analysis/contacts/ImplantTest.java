package dev.trough.analysis.contacts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.analysis.nifti.NiftiReader;
import dev.trough.analysis.nifti.VoxelGrid;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.layout.Vector3;
import dev.trough.core.signal.Position;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.epilepsy.CtPhantom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

class ImplantTest {
  private static final CtPhantom PHANTOM = CtPhantom.withTangledShafts(0.7, 1, 1);
  private static final CtVolume CT =
      new CtVolume(
          new VoxelGrid(PHANTOM.shape(), PHANTOM.affine(), VoxelGrid.SCANNER_SPACE),
          PHANTOM.voxels());
  private static final Implant FOUND = find(CT, List.of());

  @Test
  void shaftsThatCrossTouchOrBendAreNumberedFromTheirTipsAndTheGridStaysWhole() {
    for (List<double[]> truth : PHANTOM.shafts()) {
      ContactArray array = arrayAt(FOUND, truth.getFirst());
      assertThat(array.shaft()).isNotNull();
      assertThat(array.contacts()).hasSameSizeAs(truth);
      for (int index = 0; index < truth.size(); index++) {
        assertThat(array.contacts().get(index).millimetresTo(place(truth.get(index))))
            .as(array.contactName(index))
            .isLessThan(0.5);
      }
    }
    assertThat(FOUND.arrays())
        .filteredOn(array -> array.shaft() == null)
        .extracting(array -> array.contacts().size())
        .containsExactly(16);
    assertThat(FOUND.contacts()).hasSameSizeAs(PHANTOM.contacts());
  }

  @Test
  void aWireAndAFineGridAreNoShaftsAndAGivenPitchFindsAWideOne() {
    VoxelGrid grid =
        new VoxelGrid(
            new int[] {120, 90, 24},
            new double[][] {{0.5, 0, 0, 0}, {0, 0.5, 0, 0}, {0, 0, 1, 0}},
            VoxelGrid.SCANNER_SPACE);
    float[] values = new float[grid.voxels()];
    SplittableRandom random = new SplittableRandom(1);
    for (int voxel = 0; voxel < values.length; voxel++) {
      Vector3 at = Vector3.of(grid.position(voxel));
      double toWire = Math.hypot(at.y() - 40 + 0.05 * at.x(), at.z() - 4 - 0.25 * at.x());
      double toGrid =
          at.x() < 30 && at.y() < 20
              ? Math.hypot(Math.hypot(at.x() % 5 - 2.5, at.y() % 5 - 2.5), at.z() - 4)
              : 9;
      double toRow = Math.hypot(Math.hypot(at.x() % 10 - 5, at.y() - 24), at.z() - 18);
      double nearest = Math.min(toWire, Math.min(toGrid, toRow));
      values[voxel] =
          (float) (3000 * Math.exp(-nearest * nearest / 2) + 25 * random.nextGaussian());
    }
    CtVolume ct = new CtVolume(grid, values);

    Implant usual = find(ct, List.of());
    Implant given = find(ct, List.of(10.0));

    assertThat(usual.arrays()).allMatch(array -> array.shaft() == null);
    assertThat(usual.arrays()).extracting(array -> array.contacts().size()).containsExactly(24, 6);
    assertThat(given.arrays())
        .extracting(array -> array.shaft() != null)
        .containsExactly(false, true);
    assertThat(given.contacts()).hasSize(30);
  }

  @Test
  void aTableNamesArraysByLetterOrPointAndCanSetTheirCountAndEnd(@TempDir Path folder)
      throws IOException {
    List<double[]> first = PHANTOM.shafts().get(0);
    List<double[]> second = PHANTOM.shafts().get(2);
    double[] point = second.get(4);
    Path table =
        Files.writeString(
            folder.resolve("names.csv"),
            Text.format(
                "Name,Group,x,y,z,Contacts,Reverse\nH1,%s,,,,,yes\nB',,%f,%f,%f,10,\n",
                arrayAt(FOUND, first.getFirst()).name(), point[0], point[1] + 1, point[2]));
    List<String> warnings = new ArrayList<>();

    Implant named = new ArrayNames(table).applyTo(FOUND, warnings::add);

    assertThat(arrayAt(named, first.getLast()).contactName(0)).isEqualTo("H1_1");
    assertThat(arrayAt(named, second.getFirst()).contactName(9)).isEqualTo("B'10");
    assertThat(named.contacts()).hasSize(PHANTOM.contacts().size() - 2);
    assertThat(warnings)
        .hasSize(2)
        .anyMatch(line -> line.startsWith("B' shows 12 contacts, not 10"));
    for (String bad :
        List.of(
            "name,group\nX,Z\n",
            "name,group\nX,A\nx,B\n",
            "name,x,y,z\nX,900,0,0\n",
            "name\nX\n")) {
      Files.writeString(table, bad);
      assertThatThrownBy(() -> new ArrayNames(table).applyTo(FOUND, warnings::add))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("names.csv");
    }
  }

  /** The image has no reference coordinates: the sixteen shafts are model-labelled. */
  @Test
  @EnabledIf(SharedData.PRESENT)
  void theRealCtHasSixteenShaftsOfOnePitchEachNumberedAwayFromItsTip() {
    Implant implant;
    try (NiftiReader reader = NiftiReader.open(SharedData.path("ct/deeto_ct.nii.gz"))) {
      implant = find(new CtVolume(reader.grid(), reader.nextVolume()), List.of());
    }

    assertThat(implant.arrays()).hasSize(16);
    for (ContactArray array : implant.arrays()) {
      Shaft shaft = Objects.requireNonNull(array.shaft());
      assertThat(shaft.pitchMillimetres()).isCloseTo(3.5, within(0.1));
      assertThat(array.contacts().size()).isBetween(8, 18);
      assertThat(shaft.tipReason()).contains("bolt");
      // Every electrode enters the left side of the head, or its top or back.
      Vector3 outwards =
          Vector3.of(array.contacts().getLast())
              .minus(Vector3.of(array.contacts().getFirst()))
              .unit();
      assertThat(outwards.dot(new Vector3(-1, -1, 1))).isGreaterThan(0.5);
    }
  }

  private static Implant find(CtVolume ct, List<Double> pitches) {
    return Implant.find(ct, new ContactFinder(ThresholdSuggestion.of(ct, 7), 4, 7, false), pitches);
  }

  /** The one whose first contact is nearest. */
  private static ContactArray arrayAt(Implant implant, double[] first) {
    return implant.arrays().stream()
        .min(
            Comparator.comparingDouble(
                array -> array.contacts().getFirst().millimetresTo(place(first))))
        .orElseThrow();
  }

  private static Position place(double[] at) {
    return new Position(at[0], at[1], at[2]);
  }
}

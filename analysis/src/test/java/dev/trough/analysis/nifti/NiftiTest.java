package dev.trough.analysis.nifti;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.Position;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.SharedData;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NiftiTest {
  private static final String MAKE_VARIANTS =
      """
      import sys, nibabel as nib, numpy as np
      from nibabel.eulerangles import euler2mat
      affine = nib.affines.from_matvec(euler2mat(.3, -.2, .1) @ np.diag([-2, 2.5, 3]), [10, -20, 5])
      data = np.random.default_rng(1).uniform(0, 100, (4, 5, 6, 2))
      for kind in (nib.Nifti1Image, nib.Nifti2Image):
          for order in "<>":
              for index, dtype in enumerate("u1 i1 i2 u2 i4 u4 f4 f8".split()):
                  image = kind(data, None, kind.header_class(endianness=order))
                  image.set_data_dtype(dtype)
                  [image.set_sform, image.set_qform, lambda *_: None][index % 3](affine, 1)
                  name = f"{kind.__name__}{ord(order)}{dtype}.nii" + ".gz" * (index % 2)
                  nib.save(image, f"{sys.argv[1]}/{name}")
      """;
  private static final String COMPARE_COPIES =
      """
      import sys, pathlib, nibabel as nib, numpy as np
      same = 0
      for path in pathlib.Path(sys.argv[1]).glob("Nifti*"):
          theirs, ours = nib.load(path), nib.load(path.with_name("copy-" + path.name))
          same += (np.allclose(theirs.affine, ours.affine, atol=1e-4)
                   and np.allclose(theirs.get_fdata(), ours.get_fdata(), atol=1e-4))
      print(same)
      """;

  @TempDir Path folder;

  @Test
  @EnabledIf(Python.PRESENT)
  void nibabelFindsItsOwnImagesInOurCopies() throws IOException {
    Python.run(MAKE_VARIANTS, folder);
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        try (NiftiReader image = NiftiReader.open(file)) {
          List<float[]> volumes = List.of(image.nextVolume(), image.nextVolume());
          Path copy = folder.resolve("copy-" + file.getFileName());
          NiftiWriter.writeSeries(copy, image.grid(), volumes, 2);
        }
      }
    }
    assertThat(Python.run(COMPARE_COPIES, folder).strip()).isEqualTo("32");
  }

  @ParameterizedTest
  @EnabledIf(SharedData.PRESENT)
  @CsvSource({
    "anatomical.nii, 8401.06673, 32, -40, -16",
    "example4d.nii.gz, 172.908115, 117.855103, -35.7229424, -7.24879837",
    "functional.nii, 3637.40851, 32, -40, 0"
  })
  void readsPublicImages(String name, double mean, double x, double y, double z) {
    try (NiftiReader image = NiftiReader.open(SharedData.path("nifti/" + name))) {
      double sum = 0;
      for (int volume = 0; volume < image.volumes(); volume++) {
        for (float value : image.nextVolume()) {
          sum += value;
        }
      }
      assertThat(sum / image.volumes() / image.grid().voxels()).isCloseTo(mean, within(1e-3));
      assertThat(image.grid().position(0).millimetresTo(new Position(x, y, z))).isLessThan(1e-4);
    }
  }

  @Test
  void refusesAFileCutAnywhere() throws IOException {
    for (String name : List.of("cut.nii", "cut.nii.gz")) {
      byte[] whole = Files.readAllBytes(smallImage(name));
      int gzipTrailerBytes = name.endsWith(".gz") ? 10 : 0;
      for (int length = 0; length < whole.length - gzipTrailerBytes; length += 7) {
        assertRefused(Files.write(folder.resolve(name), Arrays.copyOf(whole, length)), name);
      }
    }
  }

  @Test
  void refusesAbsurdSizesBeforeAllocating() throws IOException {
    List<Path> files = new ArrayList<>();
    for (int size : new int[] {30_000, 1000, -4}) {
      Path file = smallImage(size + ".nii");
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
      bytes.putShort(42, (short) size).putShort(44, (short) size).putShort(46, (short) size);
      files.add(Files.write(file, bytes.array()));
    }
    assertRefused(files.get(0), "claims over");
    assertRefused(files.get(1), "fewer voxels");
    assertRefused(files.get(2), "no voxels");
  }

  private Path smallImage(String name) throws IOException {
    double[][] affine = {{2, 0, 0, 0}, {0, 2, 0, 0}, {0, 0, 2, 0}};
    VoxelGrid grid = new VoxelGrid(new int[] {2, 2, 2}, affine, VoxelGrid.SCANNER_SPACE);
    NiftiWriter.write(folder.resolve(name), grid, new float[] {1, 2, 3, 4, 5, 6, 7, 8});
    return folder.resolve(name);
  }

  private static void assertRefused(Path file, String words) {
    assertThatThrownBy(
            () -> {
              try (NiftiReader image = NiftiReader.open(file)) {
                image.nextVolume();
              }
            })
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }
}

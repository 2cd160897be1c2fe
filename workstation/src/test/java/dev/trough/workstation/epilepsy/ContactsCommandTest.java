package dev.trough.workstation.epilepsy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.analysis.nifti.NiftiWriter;
import dev.trough.analysis.nifti.VoxelGrid;
import dev.trough.core.signal.Position;
import dev.trough.fixtures.epilepsy.CtPhantom;
import dev.trough.formats.internal.position.PositionFile;
import dev.trough.workstation.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContactsCommandTest {
  @Test
  void writesWorldMillimetresThatReadBackAsPositions(@TempDir Path folder) throws IOException {
    CtPhantom phantom = new CtPhantom(0.8, 1, 7);
    Path ct = folder.resolve("my ct.nii");
    NiftiWriter.write(
        ct,
        new VoxelGrid(phantom.shape(), phantom.affine(), VoxelGrid.SCANNER_SPACE),
        phantom.voxels());
    Path table = folder.resolve("sub-01_electrodes.tsv");

    Cli.run("contacts", ct, "--out", table, "--threshold", 5000)
        .assertRefused("my ct.nii", "lower --threshold");
    assertThat(folder).isDirectoryNotContaining(file -> !file.equals(ct));
    Cli run = Cli.run("contacts", ct, "--out", table).assertSucceeded();

    assertThat(run.out()).contains("--threshold", "28 contacts");
    assertThat(run.err()).isEmpty();
    assertThat(table).content().startsWith("name\tx\ty\tz\tsize");
    Collection<Position> found = PositionFile.read(table).positions().values();
    for (double[] truth : phantom.contacts()) {
      Position contact = new Position(truth[0], truth[1], truth[2]);
      assertThat(found).anyMatch(position -> position.millimetresTo(contact) < 0.5);
    }
    assertThat(folder.resolve("sub-01_coordsystem.json")).content().contains("\"mm\"");
    assertThat(folder.resolve("sub-01_electrodes.svg")).content().contains("From above", ">A1<");
    assertThat(folder.resolve("sub-01_electrodes.html")).content().contains("too large");
    Cli.run("contacts", ct, "--out", table).assertRefused("already exists", "--force");
  }
}

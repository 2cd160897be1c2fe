package dev.trough.workstation.epilepsy;

import dev.trough.analysis.contacts.ArrayNames;
import dev.trough.analysis.contacts.ContactFinder;
import dev.trough.analysis.contacts.ContactsReport;
import dev.trough.analysis.contacts.CtVolume;
import dev.trough.analysis.contacts.Implant;
import dev.trough.analysis.contacts.ThresholdSuggestion;
import dev.trough.analysis.nifti.NiftiReader;
import dev.trough.analysis.report.Origin;
import dev.trough.analysis.report.Report;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import dev.trough.formats.internal.Version;
import dev.trough.formats.internal.output.Destination;
import dev.trough.formats.internal.output.StagedFiles;
import dev.trough.formats.internal.text.StrictJson;
import dev.trough.workstation.cli.OverwriteOption;
import dev.trough.workstation.cli.Provenance;
import dev.trough.workstation.cli.Subcommand;
import dev.trough.workstation.cli.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code trough contacts}. */
@Command(
    name = "contacts",
    description = "Find the centres of implanted contacts in a CT.",
    footer = {
      "%nBeside the table go a picture (.svg), a page to check it by (.html) and the BIDS"
          + " coordsystem.json.",
      "%nExamples:",
      "  trough contacts ct.nii.gz --out electrodes.tsv",
      "  trough contacts ct.nii.gz --out sub-01_electrodes.tsv --threshold 2500",
      "  trough contacts ct.nii.gz --out electrodes.tsv --pitch 3.5 --names names.tsv"
    })
public final class ContactsCommand extends Subcommand {
  private static final double LONGEST_MILLIMETRES = 20;

  @Parameters(paramLabel = "CT.nii", description = "A CT taken after implantation, as NIfTI.")
  private Path image;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.tsv",
      description = "The BIDS electrodes table, in the CT's world millimetres.")
  private Path out;

  @Option(
      names = "--threshold",
      paramLabel = "HU",
      description = "Voxels above this are metal (default: the suggested one).")
  private @Nullable Double threshold;

  @Option(
      names = "--reach",
      paramLabel = "MM",
      defaultValue = "4",
      description = "First reach of the clustering (default: ${DEFAULT-VALUE}).")
  private double reachMillimetres;

  @Option(
      names = "--largest",
      paramLabel = "MM",
      defaultValue = "7",
      description = "The longest that one contact appears (default: ${DEFAULT-VALUE}).")
  private double largestMillimetres;

  @Option(names = "--keep-doubtful", description = "Also list faint spots and lone ones.")
  private boolean keepDoubtful;

  @Option(
      names = "--pitch",
      paramLabel = "MM",
      split = ",",
      description = "The depth electrodes' contact spacings (default: found, from 2.5 to 7).")
  private List<Double> pitchesMillimetres = new ArrayList<>();

  @Option(
      names = "--names",
      paramLabel = "TABLE",
      description = "Each array's name, with its provisional letter (group) or a point (x, y, z).")
  private @Nullable Path names;

  @Option(
      names = "--as-published",
      description = "Only cluster, as the thesis does; fit no shafts.")
  private boolean asPublished;

  @Mixin private OverwriteOption overwrite;

  @Override
  protected void run(Terminal terminal) throws IOException {
    checkOptions();
    ArrayNames given = names == null ? null : new ArrayNames(names);
    CtVolume ct = read(terminal);
    double level;
    Implant implant;
    try {
      level = threshold == null ? ThresholdSuggestion.of(ct, largestMillimetres) : threshold;
      implant = find(ct, level, terminal);
    } catch (BadInputException failure) {
      throw new BadInputException(image + ": " + failure.getMessage(), failure);
    }
    Origin origin =
        new Origin(
            Version.current(),
            spec().qualifiedName(),
            List.of(image.toString()),
            Provenance.settings(spec()));
    Report page = new Report("Contacts in " + image.getFileName(), origin);
    ContactsReport found =
        new ContactsReport(ct, level, given == null ? implant : given.applyTo(implant, page::warn));
    found.addTo(page);
    page.warnings().forEach(terminal::warn);

    try (StagedFiles files = new StagedFiles(destination())) {
      Files.writeString(files.stage(out.resolveSibling(stem() + ".svg")), found.picture());
      Files.writeString(files.stage(out.resolveSibling(stem() + ".html")), page.html());
      Files.writeString(
          files.stage(out.resolveSibling(coordinateSystemName())), coordinateSystem());
      Files.writeString(files.stage(out), found.electrodes().tsv());
      files.commit();
    }
    terminal.out().println(found.contactCount() + " contacts: " + out);
    terminal.out().println(found.shaftCount() + " depth electrodes were fitted as shafts");
    terminal.out().println(found.leftOutCount() + " other bright objects were left out");
    terminal.out().println("Check them: " + out.resolveSibling(stem() + ".html"));
  }

  private void checkOptions() throws IOException {
    if (!out.toString().endsWith(".tsv")) {
      throw new BadInputException(out + " is not a table's name; end --out in .tsv");
    }
    Ranges.within("--reach", reachMillimetres, 0.5, LONGEST_MILLIMETRES);
    Ranges.within("--largest", largestMillimetres, 0.5, LONGEST_MILLIMETRES);
    if (threshold != null) {
      Ranges.positive("--threshold", threshold);
    }
    pitchesMillimetres.forEach(pitch -> Ranges.within("--pitch", pitch, 1.5, 15));
    if (asPublished && !pitchesMillimetres.isEmpty()) {
      throw new BadInputException("--as-published fits no shafts; leave it or --pitch out");
    }
    destination().check(out);
  }

  private Destination destination() {
    return new Destination(
        out, overwrite.allowed(), names == null ? List.of(image) : List.of(image, names));
  }

  private CtVolume read(Terminal terminal) {
    try (NiftiReader reader = NiftiReader.open(image)) {
      if (reader.volumes() > 1) {
        throw new BadInputException(
            image + " is a series of " + reader.volumes() + " volumes; give one CT volume");
      }
      if (reader.grid().spaceCode() == 0) {
        terminal.warn(image + " names no world space, so coordinates follow from voxel size alone");
      }
      return new CtVolume(reader.grid(), reader.nextVolume());
    }
  }

  private Implant find(CtVolume ct, double level, Terminal terminal) {
    ContactFinder finder =
        new ContactFinder(level, reachMillimetres, largestMillimetres, keepDoubtful);
    Implant implant =
        asPublished
            ? Implant.asPublished(ct, finder)
            : Implant.find(ct, finder, pitchesMillimetres);
    if (implant.contacts().isEmpty()) {
      throw new BadInputException(
          "no contact exceeds " + Text.number(level) + "; lower --threshold or leave it out");
    }
    if (threshold == null) {
      terminal.out().println("Suggested and used: --threshold " + Text.number(level));
    }
    return implant;
  }

  private String stem() {
    return String.valueOf(out.getFileName()).replaceFirst("\\.tsv$", "");
  }

  private String coordinateSystemName() {
    String stem = stem();
    return stem.endsWith("electrodes")
        ? stem.replaceFirst("electrodes$", "coordsystem.json")
        : stem + "_coordsystem.json";
  }

  private String coordinateSystem() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("iEEGCoordinateSystem", "Other");
    fields.put("iEEGCoordinateUnits", "mm");
    fields.put("iEEGCoordinateSystemDescription", "World space of " + image.getFileName());
    fields.put(
        "iEEGCoordinateProcessingDescription",
        "Centres of mass by Trough " + Version.current() + "; no brain-shift correction");
    return StrictJson.write(fields);
  }
}

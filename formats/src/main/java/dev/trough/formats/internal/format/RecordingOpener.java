package dev.trough.formats.internal.format;

import dev.trough.bridge.file.ReadOptions;
import dev.trough.core.BadInputException;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.FileRecording;
import dev.trough.formats.internal.bids.Sidecars;
import dev.trough.formats.internal.brainvision.BrainVisionReader;
import dev.trough.formats.internal.edf.EdfReader;
import dev.trough.formats.internal.edf.GdfReader;
import dev.trough.formats.internal.eeglab.EeglabReader;
import dev.trough.formats.internal.egi.EgiRawReader;
import dev.trough.formats.internal.egi.MffReader;
import dev.trough.formats.internal.fif.FifReader;
import dev.trough.formats.internal.kinds.ChannelJudge;
import dev.trough.formats.internal.kinds.TypeRules;
import dev.trough.formats.internal.position.PositionFile;
import dev.trough.formats.internal.table.OpenBciReader;
import dev.trough.formats.internal.table.SampleTableReader;
import dev.trough.formats.internal.xdf.XdfReader;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** Takes a path through recognition, its format's reader and the sidecars. */
public final class RecordingOpener {
  private static final String FORMATS =
      "BrainVision, EDF, BDF, GDF, FIF, EEGLAB, EGI, XDF, OpenBCI or CSV";

  private RecordingOpener() {}

  public static FileRecording open(Path file, ReadOptions options) {
    try (Draft draft = new Draft(mainFile(file), options)) {
      draft.uses(file);
      Format format = recognise(draft.file());
      read(format, draft);
      ChannelJudge.judge(draft, format == Format.TEXT);
      Sidecars sidecars = new Sidecars(draft);
      sidecars.describeChannels();
      String types = options.types();
      if (types != null) {
        TypeRules.parse(types).applyTo(draft);
      }
      draft.codes().mark(draft);
      sidecars.addEventsAndPositions();
      Path positions = options.positions();
      if (positions != null) {
        PositionFile.apply(positions, draft);
      }
      return draft.finish();
    } catch (NoSuchFileException missing) {
      throw new BadInputException(missing.getFile() + ": no such file; check the path", missing);
    } catch (AccessDeniedException denied) {
      throw new BadInputException(
          denied.getFile() + ": permission denied; check its access rights", denied);
    } catch (EOFException early) {
      throw new BadInputException(file + ": it ends before its samples; copy it again", early);
    } catch (IOException failure) {
      throw new BadInputException(
          file + " cannot be read (" + failure.getMessage() + "); copy it again", failure);
    } catch (BadInputException failure) {
      throw new BadInputException(file + ": " + failure.getMessage(), failure);
    }
  }

  /** Naming a recording's data or marker file is as good as naming its header. */
  private static Path mainFile(Path file) throws IOException {
    if (Files.isSymbolicLink(file) && !Files.exists(file)) {
      throw new BadInputException(
          "it is a link to a file that is not there; in a DataLad data set, run 'datalad get'");
    }
    if (!Files.exists(file)) {
      throw new NoSuchFileException(file.toString());
    }
    if (!Files.isDirectory(file) && !Files.isRegularFile(file)) {
      throw new BadInputException("it is a pipe or a device; save the recording as a file first");
    }
    Optional<Path> header =
        switch (FileNames.extension(file)) {
          case ".vmrk", ".dat", ".seg" -> namesake(file, ".vhdr");
          case ".amrk" -> namesake(file, ".ahdr");
          case ".eeg" -> {
            Optional<Path> usual = namesake(file, ".vhdr");
            yield usual.isPresent() ? usual : namesake(file, ".ahdr");
          }
          case ".fdt" -> namesake(file, ".set");
          default -> Optional.empty();
        };
    return header.orElse(file);
  }

  private static Optional<Path> namesake(Path file, String extension) throws IOException {
    return FileNames.beside(file, FileNames.stem(file) + extension);
  }

  private static Format recognise(Path file) throws IOException {
    Draft.requireContent(file);
    Format format = Format.of(file);
    Optional<ForeignFormat> foreign =
        format == Format.TEXT || format == Format.OPENBCI
            ? ForeignFormat.byContent(file)
            : Optional.empty();
    if (foreign.isPresent()) {
      throw foreign.get().refusal();
    }
    return format;
  }

  /** Another format's header is text too, and its extension explains why it is no table. */
  private static void readTable(Draft draft) throws IOException {
    try {
      SampleTableReader.read(draft);
    } catch (BadInputException failure) {
      throw ForeignFormat.byExtension(draft.file()).map(ForeignFormat::refusal).orElse(failure);
    }
  }

  private static void read(Format format, Draft draft) throws IOException {
    switch (format) {
      case BRAINVISION -> BrainVisionReader.read(draft);
      case EDF -> EdfReader.read(draft);
      case GDF -> GdfReader.read(draft);
      case FIF -> FifReader.read(draft);
      case EEGLAB -> EeglabReader.read(draft);
      case EGI_RAW -> EgiRawReader.read(draft);
      case EGI_MFF -> MffReader.read(draft);
      case XDF -> XdfReader.read(draft);
      case OPENBCI -> OpenBciReader.read(draft);
      case TEXT -> readTable(draft);
      case UNKNOWN -> throw unknown(draft.file());
    }
  }

  private static BadInputException unknown(Path file) throws IOException {
    boolean isFolder = Files.isDirectory(file);
    if (!isFolder && Files.size(file) == 0) {
      return new BadInputException("it is empty; check that it was copied completely");
    }
    Optional<ForeignFormat> foreign = ForeignFormat.of(file);
    if (isFolder && (foreign.isEmpty() || RecordingFinder.holdsRecordings(file))) {
      return new BadInputException("it is a folder; name a recording inside it");
    }
    return foreign
        .map(ForeignFormat::refusal)
        .orElse(new BadInputException("it is not in a known format; give " + FORMATS));
  }
}

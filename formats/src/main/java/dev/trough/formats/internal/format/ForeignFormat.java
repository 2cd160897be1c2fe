package dev.trough.formats.internal.format;

import dev.trough.core.BadInputException;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.text.TextFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A well-known format that is not read, and the way from it to one that is.
 *
 * @param opening matches the start of such a file, read as Latin-1
 * @param extensions of its files and folders, for those whose content has no sure sign
 */
record ForeignFormat(String name, Pattern opening, List<String> extensions, String cure) {
  private static final int PROBE_BYTES = 1024;
  private static final String NO_SIGN = "(?!)";
  private static final String SAVE = ".save('NAME_raw.fif')";
  private static final String EXPORT = "export it as EDF from its own program";

  private static final List<ForeignFormat> ALL =
      List.of(
          of("a Neuroscan continuous file", "Version [34]\\.\\d\\x00", ".cnt .avg", mne("cnt")),
          of("an ANT Neuro file", "(RIFF|RF64).{4,8}CNT ", "", mne("ant")),
          of(
              "a Curry file",
              "(\\xEF\\xBB\\xBF)?\\s*FILE_VERSION START|.*DATA_PARAMETERS START",
              ".cdt .dap .dpa .dpo .rs3 .cef .ceo",
              mne("curry")),
          of(
              "a Nihon Kohden file",
              "EEG-[12]\\d00[A-C]|QI-403A|DAE-2100D|EEG-2100",
              ".21e .pnt",
              mne("nihon")),
          of("a Micromed file", "\\* ?MICROMED", ".trc .vwr", neo("MicromedIO")),
          of("a Persyst file", "\\s*\\[FileInfo\\]", ".lay", mne("persyst")),
          of(
              "an NWB file",
              "",
              ".nwb",
              "read it with pynwb and save it with MNE's RawArray" + SAVE),
          of(
              "an Open Ephys recording",
              "header\\.format = 'Open Ephys|\\s*\\{\\s*\"GUI version\"",
              ".continuous .oebin .openephys",
              neo("OpenEphysBinaryIO or OpenEphysIO")),
          of(
              "a Blackrock file",
              "NEURALCD|NEURALSG|NEURALEV|BRSMPGRP|BREVENTS",
              ".ns1 .ns2 .ns3 .ns4 .ns5 .ns6 .nev",
              mne("nsx")),
          of("a Neuralynx file", "#+ Neuralynx", ".ncs", mne("neuralynx")),
          of("a Plexon file", "PLEX", ".plx .pl2", neo("PlexonIO")),
          of(
              "an Intan file",
              "\\x02\\x27\\x91\\xC6|\\xAC\\x27\\x91\\xD6",
              ".rhd .rhs",
              neo("IntanIO")),
          of("a Spike2 file", "..\\(C\\) CED", ".smr .smrx", neo("Spike2IO")),
          of("an Axon file", "ABF[ 2][^,;\\t\\w]", ".abf", neo("AxonIO")),
          of("a BCI2000 file", "BCI2000V=|HeaderLen=", "", neo("BCI2000IO")),
          of("a CTF recording", "MEG4\\d(RS|CP)", ".ds .meg4 .res4", mne("ctf")),
          of("a KIT recording", "", ".sqd .con", mne("kit")),
          of("a MEF recording", "", ".mefd .mef", "read it with pymef, or " + EXPORT),
          of("a Nicolet or Natus file", "", ".e .erd .ent", EXPORT),
          of("a Cadwell or Compumedics file", "", ".ezdata .arc .sdy .slp .rda", EXPORT),
          of("a TMSi Poly5 file", "POLY SAMPLE FILE", ".poly5", EXPORT),
          of("a BIOPAC file", "", ".acq", EXPORT),
          of(
              "a Neuroelectrics NEDF file",
              "<nedf",
              ".nedf",
              "name its .easy file, or " + mne("nedf")),
          of("an OpenViBE stream", "", ".ov", "write it as GDF or CSV with openvibe-convert"),
          of("a Muse file", "", ".muse", "write it as CSV with muse-player"),
          of("a WFDB record", "", ".hea", "convert it to EDF with WFDB's mit2edf"),
          of("a SNIRF file, of near-infrared light", "", ".snirf", "name a recording of EEG"),
          of(
              "a Cyton's SD-card log, in hexadecimal",
              "(.*\\n)?\\p{XDigit}{2}(,\\p{XDigit}{6}){8}.*\\n\\p{XDigit}[A-F](,\\p{XDigit}{6}){8}",
              "",
              "convert it to text with the OpenBCI GUI"),
          of("a NumPy array", "\\x93NUMPY", ".npy .npz", "save it as CSV, one sample per row"),
          of("a Parquet table", "PAR1[\\x00-\\x1f]", ".parquet", "save it as CSV"),
          of("a spreadsheet", "\\xD0\\xCF\\x11\\xE0", ".xlsx .xls .ods", "save it as CSV"),
          of("a DICOM file", ".{128}DICM", ".dcm", "name a recording of EEG, or " + EXPORT),
          of("a NIfTI image", ".{344}n[+i]1\\x00", ".nii", "name a recording of EEG"),
          of(
              "a web page",
              "(?i)\\s*<(!doctype html|html)",
              "",
              "download the file itself, not the page that shows it"));

  /** Other formats are built on these, so an extension says more than they do. */
  private static final List<ForeignFormat> CONTAINERS =
      List.of(
          of(
              "an HDF5 file, as NWB and g.tec's recordings are",
              "\\x89HDF",
              "",
              "read it with pynwb or h5py and save it with MNE's RawArray" + SAVE),
          of(
              "an archive",
              "PK\\x03\\x04|\\x1F\\x8B|7z\\xBC\\xAF|Rar!|BZh\\d1AY|\\xFD7zXZ",
              "",
              "unpack it first"));

  private static ForeignFormat of(String name, String opening, String extensions, String cure) {
    return new ForeignFormat(
        name,
        Pattern.compile(opening.isEmpty() ? NO_SIGN : opening, Pattern.DOTALL),
        extensions.isEmpty() ? List.of() : List.of(extensions.split(" ")),
        cure);
  }

  private static String mne(String reader) {
    return "convert it with MNE-Python: mne.io.read_raw_" + reader + "(FILE)" + SAVE;
  }

  private static String neo(String reader) {
    return "read it with Neo's " + reader + " and save it with MNE's RawArray" + SAVE;
  }

  /** By the content alone, which is sure enough to rule out a table. */
  static Optional<ForeignFormat> byContent(Path file) throws IOException {
    return matching(ALL, file);
  }

  /** By content, then by extension, then by the files that belong with it. */
  static Optional<ForeignFormat> of(Path path) throws IOException {
    boolean isFolder = Files.isDirectory(path);
    Optional<ForeignFormat> found = byContent(path).or(() -> byExtension(path));
    if (found.isPresent()) {
      return found;
    }
    if (isFolder || FileNames.name(path).equals("continuous.dat")) {
      return isFolder ? holding(path) : byExtension(Path.of("structure.oebin"));
    }
    List<Path> namesakes =
        FileNames.list(path.resolveSibling("")).stream()
            .filter(other -> FileNames.stem(other).equalsIgnoreCase(FileNames.stem(path)))
            .toList();
    return matching(CONTAINERS, path).or(() -> firstByExtension(namesakes));
  }

  /** The format of the first such file in a folder. */
  static Optional<ForeignFormat> holding(Path folder) throws IOException {
    return firstByExtension(FileNames.list(folder));
  }

  private static Optional<ForeignFormat> firstByExtension(List<Path> files) {
    return files.stream().flatMap(file -> byExtension(file).stream()).findFirst();
  }

  static Optional<ForeignFormat> byExtension(Path file) {
    String extension = FileNames.extension(file);
    return ALL.stream().filter(format -> format.extensions.contains(extension)).findFirst();
  }

  private static Optional<ForeignFormat> matching(List<ForeignFormat> formats, Path file)
      throws IOException {
    if (Files.isDirectory(file)) {
      return Optional.empty();
    }
    String head = new String(TextFiles.head(file, PROBE_BYTES), StandardCharsets.ISO_8859_1);
    return formats.stream().filter(format -> format.opening.matcher(head).lookingAt()).findFirst();
  }

  BadInputException refusal() {
    return new BadInputException("it is " + name + ", which Trough does not read; " + cure);
  }
}

package dev.trough.formats.internal.table;

import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.FileNames;
import dev.trough.formats.internal.text.DecimalMark;
import dev.trough.formats.internal.text.Row;
import dev.trough.formats.internal.text.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What is known of a table that has no header, from the device that wrote it.
 *
 * @param columns with the names and units that the device is known to use
 * @param types under the index of a column; the rest are judged by their values
 */
record DeviceLayout(List<Column> columns, Map<Integer, ChannelType> types) {
  /** BrainFlow's tables for the OpenBCI boards, by width: the electrodes after the counter. */
  private static final Map<Integer, Integer> OPENBCI_ELECTRODES = Map.of(15, 4, 24, 8, 32, 16);

  private static final int GANGLION_WIDTH = 15;
  private static final int GANGLION_HZ = 200;
  private static final int MUSE_WIDTH = 8;
  private static final int MUSE_HZ = 256;
  private static final int MUSE_ELECTRODES = 4;
  private static final int AXES = 3;
  private static final int CYTON_STOP_BYTE = 0xC0;
  private static final int CYTON_MODES = 8;
  private static final double RATE_TOLERANCE = 0.1;
  private static final int[] ENOBIO_ELECTRODES = {32, 20, 8};
  private static final Pattern INFO_CHANNEL =
      Pattern.compile("(?m)^\\s*Channel \\d+:[ \\t]*(\\S.*)");

  static DeviceLayout of(List<Column> columns, List<Row> data, DecimalMark mark, Draft draft)
      throws IOException {
    int width = columns.size();
    boolean numbered =
        columns.stream().allMatch(c -> c.label().isEmpty() || c.label().equals("" + c.index()));
    if (numbered && width > 2 && FileNames.extension(draft.file()).equals(".easy")) {
      return neuroelectrics(columns, draft);
    }
    Map<Integer, ChannelType> types = new HashMap<>();
    boolean brainFlow =
        numbered
            && width > AXES
            && TimeColumn.isUnixTime(values(data, width - 2, mark))
            && DoubleStream.of(values(data, width - 1, mark)).filter(v -> v != 0).count()
                < data.size() / 2;
    if (brainFlow) {
      int electrodes = brainFlowElectrodes(width, data, mark);
      for (int index = 0; electrodes > 0 && index < width; index++) {
        types.put(index, index > 0 && index <= electrodes ? ChannelType.EEG : ChannelType.OTHER);
      }
      types.put(width - 1, ChannelType.TRIGGER);
      if (electrodes > 0 && width != MUSE_WIDTH) {
        draft.setPolarity(KnownPolarity.SUSPECT);
      }
    }
    return new DeviceLayout(columns, types);
  }

  /** 0 unless a Cyton's stop byte, or the width and rate together, name the board. */
  private static int brainFlowElectrodes(int width, List<Row> data, DecimalMark mark) {
    if (width == MUSE_WIDTH || width == GANGLION_WIDTH) {
      double[] seconds = values(data, width - 2, mark);
      double rateHz = (seconds.length - 2) / (seconds[seconds.length - 1] - seconds[1]);
      boolean fits =
          Math.abs(rateHz / (width == MUSE_WIDTH ? MUSE_HZ : GANGLION_HZ) - 1) < RATE_TOLERANCE
              && DoubleStream.of(values(data, 0, mark)).allMatch(v -> v == Math.rint(v) && v >= 0);
      return fits ? OPENBCI_ELECTRODES.getOrDefault(width, MUSE_ELECTRODES) : 0;
    }
    int electrodes = OPENBCI_ELECTRODES.getOrDefault(width, 0);
    double stop = mark.valueOrNan(data.getLast().cell(1 + electrodes + AXES));
    return stop >= CYTON_STOP_BYTE && stop < CYTON_STOP_BYTE + CYTON_MODES ? electrodes : 0;
  }

  /** Electrodes in nV, any sensors, a marker and the time. An .info file names the electrodes. */
  private static DeviceLayout neuroelectrics(List<Column> columns, Draft draft) throws IOException {
    int marker = columns.size() - 2;
    Optional<Path> info = FileNames.beside(draft.file(), FileNames.stem(draft.file()) + ".info");
    String text = info.isEmpty() ? "" : TextFiles.read(draft.uses(info.get()));
    List<String> names = INFO_CHANNEL.matcher(text).results().map(m -> m.group(1).strip()).toList();
    int electrodes =
        names.isEmpty() || names.size() > marker
            ? IntStream.of(ENOBIO_ELECTRODES).filter(n -> n <= marker).findFirst().orElse(marker)
            : names.size();
    List<Column> named = new ArrayList<>(columns);
    Map<Integer, ChannelType> types = new HashMap<>(Map.of(marker, ChannelType.TRIGGER));
    for (int index = 0; index < marker; index++) {
      if (index < electrodes) {
        named.set(index, columns.get(index).as(index < names.size() ? names.get(index) : "", "nV"));
      } else {
        types.put(index, ChannelType.OTHER);
      }
    }
    return new DeviceLayout(named, types);
  }

  static double[] values(List<Row> data, int column, DecimalMark mark) {
    return data.stream().mapToDouble(row -> mark.valueOrNan(row.cell(column))).toArray();
  }
}

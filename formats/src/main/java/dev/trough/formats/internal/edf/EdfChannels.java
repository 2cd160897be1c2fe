package dev.trough.formats.internal.edf;

import dev.trough.core.internal.label.Labels;
import dev.trough.core.internal.signal.ChannelTypes;
import dev.trough.core.signal.ChannelType;
import dev.trough.formats.internal.Calibration;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.SegmentTimes;
import dev.trough.formats.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Describes the signals of an EDF or GDF file as channels: type, scale, rails and filters. */
final class EdfChannels {

  private static final Pattern FILTER =
      Pattern.compile("(?i)\\b(HP|LP|N|Notch) *: *(\\d[\\d.,]*) *(k?Hz|s\\b)?");

  /** A converter's range is centred on zero, to within this share of its span. */
  private static final double CENTRING = 0.001;

  private EdfChannels() {}

  /** Adds the channels to the draft, whose rate is set, and returns their samples. */
  static EdfSource source(
      List<EdfSignal> signals, DataRecords records, SegmentTimes timeline, Draft draft) {
    int framesPerRecord = signals.stream().mapToInt(EdfSignal::samplesPerRecord).max().orElse(0);
    List<Calibration> scales = describe(signals, draft);
    List<EdfSource.Column> columns = new ArrayList<>();
    List<String> slower = new ArrayList<>();
    for (int index = 0; index < signals.size(); index++) {
      EdfSignal signal = signals.get(index);
      Upsampler upsampler = null;
      if (signal.samplesPerRecord() < framesPerRecord) {
        Interpolation interpolation = Interpolation.of(draft.channels().get(index).type());
        upsampler = new Upsampler(records, signal, framesPerRecord, timeline, interpolation);
        double rateHz = draft.rateHz() * signal.samplesPerRecord() / framesPerRecord;
        slower.add(signal.label() + " (" + Numbers.rough(rateHz) + " Hz)");
      }
      columns.add(new EdfSource.Column(signal, scales.get(index), upsampler));
    }
    if (!slower.isEmpty()) {
      draft.warn(
          "slower channels are interpolated to "
              + Numbers.plain(draft.rateHz())
              + " Hz: "
              + Labels.some(slower));
    }
    return new EdfSource(records, columns, framesPerRecord);
  }

  private static List<Calibration> describe(List<EdfSignal> signals, Draft draft) {
    List<Calibration> scales = new ArrayList<>();
    for (EdfSignal signal : signals) {
      double unitGain = draft.channels().add(signal.label(), signal.unit());
      ChannelType type = draft.channels().get(scales.size()).type();
      Calibration scale = signal.scale(type == ChannelType.TRIGGER ? 1 : unitGain);
      if (type != ChannelType.TRIGGER && hasConverterRange(signal, signals)) {
        float first = scale.apply(signal.digital().min());
        float last = scale.apply(signal.digital().max());
        draft
            .channels()
            .change(scales.size(), c -> c.withRails(Math.min(first, last), Math.max(first, last)));
      }
      scales.add(scale);
    }
    List<String> uncalibrated =
        signals.stream().filter(signal -> !signal.isCalibrated()).map(EdfSignal::label).toList();
    if (!uncalibrated.isEmpty()) {
      draft.warn(
          "the range of " + Labels.some(uncalibrated) + " is empty, so the values are unscaled");
    }
    signals.stream()
        .filter(signal -> ChannelTypes.ofLabel(signal.label()) == ChannelType.EEG)
        .findFirst()
        .ifPresent(signal -> readFilters(signal.prefiltering(), draft));
    return scales;
  }

  /**
   * Many exporters state the data's own extremes as the range, and reaching those is no clipping. A
   * converter's range is centred on zero, and shared by the channels in its unit.
   */
  private static boolean hasConverterRange(EdfSignal signal, List<EdfSignal> signals) {
    EdfSignal.Range range = signal.physical();
    if (!signal.isCalibrated()
        || Math.abs(range.min() + range.max()) > CENTRING * Math.abs(range.span())) {
      return false;
    }
    int majority = 0;
    for (EdfSignal peer : signals) {
      if (peer.unit().equals(signal.unit())) {
        boolean same = peer.physical().min() == range.min() && peer.physical().max() == range.max();
        majority += same ? 1 : -1;
      }
    }
    return majority > 0;
  }

  private static void readFilters(String prefiltering, Draft draft) {
    for (Matcher filter = FILTER.matcher(prefiltering); filter.find(); ) {
      double value = Numbers.parse(filter.group(2)).orElse(0);
      double frequencyHz = "kHz".equalsIgnoreCase(filter.group(3)) ? value * 1000 : value;
      if ("s".equalsIgnoreCase(filter.group(3)) && value > 0) {
        frequencyHz = 1 / (2 * Math.PI * value);
      }
      switch (Character.toUpperCase(filter.group(1).charAt(0))) {
        case 'H' -> draft.addFilters(frequencyHz, 0);
        case 'L' -> draft.addFilters(0, frequencyHz);
        default -> draft.setMainsHz(frequencyHz);
      }
    }
  }
}

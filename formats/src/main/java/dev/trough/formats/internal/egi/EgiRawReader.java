package dev.trough.formats.internal.egi;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.formats.internal.BinaryFile;
import dev.trough.formats.internal.ByteStream;
import dev.trough.formats.internal.Draft;
import dev.trough.formats.internal.MultiplexedSource;
import dev.trough.formats.internal.SampleArray;
import dev.trough.formats.internal.SampleType;
import dev.trough.formats.internal.Spool;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;

/** Reads EGI's simple binary format, continuous or segmented. */
public final class EgiRawReader {
  /** A segment opens with its category and its time. */
  private static final int SEGMENT_PREFIX_BYTES = Short.BYTES + Integer.BYTES;

  private final Draft draft;
  private final ByteStream in;
  private final EgiRawHeader header;
  private final long frameBytes;
  private final boolean[] eventIsOn;

  private EgiRawReader(Draft draft, ByteStream in) throws IOException {
    this.draft = draft;
    this.in = in;
    header = EgiRawHeader.read(in);
    frameBytes = (long) header.valuesPerFrame() * header.type().bytes();
    eventIsOn = new boolean[header.eventCodes().size()];
  }

  public static void read(Draft draft) throws IOException {
    try (ByteStream in = new ByteStream(Files.newInputStream(draft.file()), ByteOrder.BIG_ENDIAN)) {
      new EgiRawReader(draft, in).read(draft.open(draft.file()));
    }
  }

  private void read(BinaryFile file) throws IOException {
    draft.setFormat("EGI simple binary v" + header.version());
    draft.setRateHz(header.rateHz());
    header.startTime().ifPresent(draft::setStartTime);
    double[] gains = new double[header.channels()];
    for (int index = 0; index < gains.length; index++) {
      double unitGain =
          draft.channels().add("E" + (index + 1), ChannelType.EEG, Channel.MICROVOLTS);
      gains[index] = unitGain * header.microvoltsPerStep();
    }
    if (header.isSegmented()) {
      readSegments(file.size(), gains);
    } else {
      readContinuous(file, gains);
    }
    long claimed = header.segments() * header.samplesPerSegment();
    if (draft.samples() < claimed) {
      draft.warnTruncated(draft.samples(), claimed);
    }
  }

  private void readContinuous(BinaryFile file, double[] gains) throws IOException {
    SampleArray values = new SampleArray(file, in.position(), header.type(), in.order());
    long samples = Math.min(header.samplesPerSegment(), values.length() / header.valuesPerFrame());
    draft.setSamples(samples, new MultiplexedSource(values, gains, header.valuesPerFrame()));
    for (long sample = 0; eventIsOn.length > 0 && sample < samples; sample++) {
      in.skipTo(in.position() + (long) gains.length * header.type().bytes());
      readEvents(sample);
    }
  }

  private void readSegments(long fileBytes, double[] gains) throws IOException {
    Spool spool = draft.keep(new Spool());
    SampleType type = header.type();
    long sample = 0;
    for (int segment = 0; segment < header.segments(); segment++) {
      in.skipTo(Math.min(fileBytes, in.position() + SEGMENT_PREFIX_BYTES));
      long frames = Math.min(header.samplesPerSegment(), (fileBytes - in.position()) / frameBytes);
      draft.startSegment(sample);
      for (long end = sample + frames; sample < end; sample++) {
        for (int channel = 0; channel < gains.length; channel++) {
          spool.addFloat((float) in.next(type));
        }
        readEvents(sample);
      }
    }
    draft.setSamples(sample, spool.frames(gains));
  }

  private void readEvents(long sample) throws IOException {
    for (int event = 0; event < eventIsOn.length; event++) {
      boolean on = in.next(header.type()) != 0;
      if (on && !eventIsOn[event]) {
        draft.mark(Marker.at(sample, "", header.eventCodes().get(event)));
      }
      eventIsOn[event] = on;
    }
  }
}

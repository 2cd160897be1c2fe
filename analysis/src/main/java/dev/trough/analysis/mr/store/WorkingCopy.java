package dev.trough.analysis.mr.store;

import dev.trough.analysis.numeric.ArrayMath;
import dev.trough.analysis.numeric.DiskTrace;
import dev.trough.analysis.numeric.TraceFile;
import dev.trough.core.BadInputException;
import dev.trough.core.filter.FirDesign;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.stretch.Span;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * One unbroken stretch of a recording on disk, twice: as recorded, and as cleaned so far.
 *
 * <p>Both are at a working rate of at least twice the output's, where the input allows. Templates
 * and filters are linear, so their order does not matter, and with that much room above the band a
 * shift by a fraction of a sample is exact.
 */
public final class WorkingCopy implements Closeable {
  private static final double LOWEST_WORKING_HZ = 1000;
  private static final double ALIAS_ATTENUATION_DB = 90;
  private static final double SATURATION_JOIN_SECONDS = 1;
  private static final int COPY_SAMPLES = 1 << 15;
  private static final long MOST_SAMPLES = 2_000_000_000L;

  private final SignalInfo info;
  private final long firstSample;
  private final int factor;
  private final double[] taps;
  private final int length;
  private final TraceFile raw;
  private final TraceFile cleaned;
  private final List<ChannelWatch> watches;

  private WorkingCopy(SignalInfo info, long start, int samples, double outputHz, Path folder)
      throws IOException {
    this.info = info;
    firstSample = start;
    factor = (int) Math.max(1, info.rateHz() / Math.max(LOWEST_WORKING_HZ, 2 * outputHz));
    taps =
        factor == 1
            ? new double[] {1}
            : FirDesign.lowPass(info.rateHz(), rateHz() / 4, rateHz() / 2, ALIAS_ATTENUATION_DB);
    length = Math.ceilDiv(samples, factor);
    int joinSamples = (int) (SATURATION_JOIN_SECONDS * info.rateHz());
    watches = info.channels().stream().map(each -> new ChannelWatch(each, joinSamples)).toList();
    raw = new TraceFile(folder, length, rateHz());
    cleaned = new TraceFile(folder, length, rateHz());
  }

  /** Copies the samples from {@code start} up to {@code end}, and reports them as they are read. */
  public static WorkingCopy of(
      Recording recording,
      long start,
      long end,
      double outputHz,
      Path folder,
      LongConsumer progress)
      throws IOException {
    if (end <= start) {
      throw new BadInputException("a recording holds no samples; name one that does");
    }
    if (end - start > MOST_SAMPLES) {
      throw new BadInputException("over " + MOST_SAMPLES + " samples a channel; split the file");
    }
    int samples = (int) (end - start);
    WorkingCopy copy = new WorkingCopy(recording.info(), start, samples, outputHz, folder);
    try {
      recording.seek(start);
      new StretchLoader(
              recording, List.of(copy.raw, copy.cleaned), copy.watches, copy.factor, copy.taps)
          .read(recording, samples, progress);
      return copy;
    } catch (RuntimeException failure) {
      copy.close();
      throw failure;
    }
  }

  /** The channels, and the rate of the input. */
  public SignalInfo input() {
    return info;
  }

  public double rateHz() {
    return info.rateHz() / factor;
  }

  public Span whole() {
    return new Span(0, length);
  }

  public DiskTrace raw(int channel) {
    return raw.channel(channel);
  }

  public DiskTrace cleaned(int channel) {
    return cleaned.channel(channel);
  }

  /** Discards what has been done to a channel's cleaned trace. */
  public void startAgain(int channel) {
    for (Span chunk : whole().split(COPY_SAMPLES)) {
      cleaned(channel).write(chunk.start(), raw(channel).read(chunk));
    }
  }

  public ChannelWatch watch(int channel) {
    return watches.get(channel);
  }

  /** The working samples that a missing value has spoiled, the filter's reach included. */
  public List<Span> damaged(int channel) {
    int reach = taps.length / 2;
    List<Span> damaged = new ArrayList<>();
    for (Span missing : watch(channel).missing()) {
      int start = Math.floorDiv(missing.start() - reach, factor);
      Span span = new Span(start, Math.ceilDiv(missing.end() + reach, factor));
      Span.append(damaged, span.common(whole()), ArrayMath.REACH);
    }
    return damaged;
  }

  /** Where this stretch starts in the recording. */
  public long firstSample() {
    return firstSample;
  }

  /** The working position of a sample of the whole recording. */
  public double positionOf(double inputSample) {
    return (inputSample - firstSample) / factor;
  }

  /** The time of a working position in the whole recording. */
  public double secondsAt(double position) {
    return (firstSample + position * factor) / info.rateHz();
  }

  @Override
  public void close() throws IOException {
    try (raw) {
      cleaned.close();
    }
  }
}

package dev.trough.formats.internal;

import dev.trough.core.Band;
import dev.trough.core.signal.KnownPolarity;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.formats.internal.stretch.Stretch;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** An open recording of any format. */
public final class FileRecording implements Recording {
  private final String format;
  private final Metadata metadata;
  private final long samples;
  private final FrameSource source;
  private final List<String> warnings;
  private final List<Path> files;
  private final List<Closeable> resources;
  private final double startSeconds;
  private final boolean isView;
  private Consumer<String> listener = _ -> {};
  private long nextSample;

  FileRecording(
      String format,
      Metadata metadata,
      long samples,
      FrameSource source,
      List<String> warnings,
      List<Path> files,
      List<Closeable> resources) {
    this.format = format;
    this.metadata = metadata;
    this.samples = samples;
    this.source = source;
    this.warnings = new ArrayList<>(warnings);
    this.files = files.stream().distinct().toList();
    this.resources = List.copyOf(resources);
    startSeconds = 0;
    isView = false;
  }

  /** Another view of the same files, with the same warnings. Closing either closes both. */
  private FileRecording(FileRecording whole, Metadata metadata, Stretch part, FrameSource source) {
    format = whole.format;
    this.metadata = metadata;
    samples = part.length();
    this.source = source;
    warnings = whole.warnings;
    files = whole.files;
    resources = whole.resources;
    listener = whole.listener;
    isView = true;
    startSeconds = whole.startSeconds + part.start() / metadata.info().rateHz();
  }

  /** A view of some of its samples, which the metadata describe. */
  public FileRecording part(Stretch part, Metadata ofPart) {
    return new FileRecording(
        this,
        ofPart,
        part,
        (first, frames, target, offset) ->
            source.read(part.start() + first, frames, target, offset));
  }

  /** A view of the same samples. */
  public FileRecording describedBy(Metadata other) {
    return new FileRecording(this, other, new Stretch(0, samples), source);
  }

  /** A view in which {@code change} gets each block once it has been read. */
  public FileRecording changedBy(FrameSource change) {
    return new FileRecording(
        this,
        metadata,
        new Stretch(0, samples),
        (first, frames, target, offset) -> {
          source.read(first, frames, target, offset);
          change.read(first, frames, target, offset);
        });
  }

  /** Whether it may differ from what its files say, and so from their sidecars. */
  public boolean isView() {
    return isView;
  }

  /** Where in the file its first sample lies. */
  public double startSeconds() {
    return startSeconds;
  }

  /** The format and its variant, for people. */
  public String format() {
    return format;
  }

  /** Every file that was read: the one that was named, then its companions and sidecars. */
  public List<Path> files() {
    return files;
  }

  /** Passes on each warning: those so far, and any about a table that is read for it later. */
  public void tellWarningsTo(Consumer<String> newListener) {
    listener = newListener;
    warnings.forEach(listener);
  }

  /** A warning that was given before is not repeated. */
  public void warn(String causeAndCure) {
    if (!warnings.contains(causeAndCure)) {
      warnings.add(causeAndCure);
      listener.accept(causeAndCure);
    }
  }

  @Override
  public SignalInfo info() {
    return metadata.info();
  }

  @Override
  public long samples() {
    return samples;
  }

  @Override
  public List<Marker> markers() {
    return metadata.markers();
  }

  @Override
  public int read(float[] interleaved, int maxFrames) {
    int frames = (int) Math.min(maxFrames, samples - nextSample);
    try {
      source.read(nextSample, frames, interleaved, 0);
    } catch (IOException failure) {
      String message = files.getFirst() + ": " + failure.getMessage();
      throw new UncheckedIOException(new IOException(message, failure));
    }
    nextSample += frames;
    return frames;
  }

  @Override
  public void seek(long sample) {
    nextSample = Objects.checkIndex(sample, samples + 1);
  }

  @Override
  public List<Long> segmentStarts() {
    return metadata.segmentStarts();
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public OptionalDouble mainsHz() {
    return metadata.mainsHz();
  }

  @Override
  public Optional<Band> passBand() {
    return metadata.passBand();
  }

  @Override
  public Optional<LocalDateTime> startTime() {
    return metadata.startTime();
  }

  @Override
  public KnownPolarity polarity() {
    return metadata.polarity();
  }

  @Override
  public void close() {
    try {
      for (Closeable resource : resources) {
        resource.close();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}

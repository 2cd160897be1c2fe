package dev.trough.core.internal.signal;

import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import java.util.List;
import java.util.stream.IntStream;

/** A recording over an array of interleaved frames. */
public final class MemoryRecording implements Recording {
  private final SignalInfo info;
  private final float[] frames;
  private final List<Marker> markers;
  private final List<Long> segmentStarts;
  private int nextFrame;

  public MemoryRecording(SignalInfo info, float[] frames, List<Marker> markers) {
    this(info, frames, markers, List.of(0L));
  }

  public MemoryRecording(
      SignalInfo info, float[] frames, List<Marker> markers, List<Long> segmentStarts) {
    this.info = info;
    this.frames = frames;
    this.markers = List.copyOf(markers);
    this.segmentStarts = List.copyOf(segmentStarts);
  }

  /** EEG channels labelled Ch1, Ch2 and so on, without markers. */
  public static MemoryRecording of(int channels, double rateHz, float[] frames) {
    List<Channel> numbered =
        IntStream.rangeClosed(1, channels).mapToObj(number -> Channel.eeg("Ch" + number)).toList();
    return new MemoryRecording(new SignalInfo(numbered, rateHz), frames, List.of());
  }

  @Override
  public SignalInfo info() {
    return info;
  }

  @Override
  public long samples() {
    return frames.length / info.channelCount();
  }

  @Override
  public List<Marker> markers() {
    return markers;
  }

  @Override
  public List<Long> segmentStarts() {
    return segmentStarts;
  }

  @Override
  public int read(float[] interleaved, int maxFrames) {
    int count = (int) Math.min(maxFrames, samples() - nextFrame);
    int channels = info.channelCount();
    System.arraycopy(frames, nextFrame * channels, interleaved, 0, count * channels);
    nextFrame += count;
    return count;
  }

  @Override
  public void seek(long sample) {
    nextFrame = Math.clamp(sample, 0, (int) samples());
  }

  @Override
  public void close() {}
}

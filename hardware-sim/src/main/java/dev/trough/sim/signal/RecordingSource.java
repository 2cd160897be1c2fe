package dev.trough.sim.signal;

import dev.trough.core.BadInputException;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A recording's first channels and its markers. Channels that it lacks read 0. */
public final class RecordingSource implements SignalSource {
  private static final int BUFFER_VALUES = 1 << 16;

  private final Recording recording;
  private final boolean repeats;
  private final SignalInfo info;
  private final List<Marker> markers;
  private final int storedChannels;
  private final float[] buffer;
  private int buffered;
  private int used;
  private long sample;
  private int nextMarker;

  /** The caller closes the recording. */
  public RecordingSource(Recording recording, int channels, boolean repeats) {
    this.recording = recording;
    this.repeats = repeats;
    markers = recording.markers();
    List<Channel> stored = recording.info().channels();
    storedChannels = stored.size();
    if (storedChannels == 0 || recording.samples() == 0) {
      throw new BadInputException("the recording holds no signal to play; choose another");
    }
    buffer = new float[Math.max(1, BUFFER_VALUES / storedChannels) * storedChannels];
    info =
        new SignalInfo(
            IntStream.range(0, channels)
                .mapToObj(
                    index ->
                        index < storedChannels ? stored.get(index) : Channel.eeg("E" + (index + 1)))
                .toList(),
            recording.info().rateHz());
  }

  @Override
  public SignalInfo info() {
    return info;
  }

  @Override
  public boolean next(float[] frame, MarkerListener listener) {
    if (used == buffered && !refill()) {
      return false;
    }
    int copied = Math.min(storedChannels, info.channelCount());
    System.arraycopy(buffer, used++ * storedChannels, frame, 0, copied);
    Arrays.fill(frame, copied, info.channelCount(), 0);
    while (nextMarker < markers.size() && markers.get(nextMarker).sample() <= sample) {
      Marker marker = markers.get(nextMarker++);
      if (!marker.type().equals("New Segment")) {
        listener.onMarker(marker.type(), marker.description());
      }
    }
    sample++;
    return true;
  }

  private boolean refill() {
    if (repeats && sample >= recording.samples()) {
      recording.seek(0);
      sample = 0;
      nextMarker = 0;
    }
    used = 0;
    buffered = recording.read(buffer, buffer.length / storedChannels);
    return buffered > 0;
  }
}

package dev.trough.formats.internal;

import java.io.IOException;

/** A format's samples, at any place in the recording. */
@FunctionalInterface
public interface FrameSource {
  /** Puts {@code frames} frames, all of which exist, into {@code target} from {@code offset} on. */
  void read(long firstSample, int frames, float[] target, int offset) throws IOException;
}

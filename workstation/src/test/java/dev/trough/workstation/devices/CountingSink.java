package dev.trough.workstation.devices;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.EventSink;
import dev.trough.bridge.device.MarkerText;
import dev.trough.bridge.device.SampleSink;
import dev.trough.fixtures.Allocations;

/** A sink that only counts, for tests of allocation. */
final class CountingSink implements SampleSink, EventSink {
  long frames;
  long gaps;
  long markers;

  /** The bytes that polling allocates over so many frames. */
  long bytesOver(Amplifier amplifier, int framesPerRound) {

    amplifier.start();
    Runnable round =
        () -> {
          frames = 0;
          gaps = 0;
          markers = 0;
          while (frames < framesPerRound) {
            if (amplifier.poll(this) < 0) {
              throw new AssertionError("the stream stopped");
            }
          }
        };
    return Allocations.bytesOnceSettled(1, round);
  }

  @Override
  public void onFrame(float[] values) {
    frames++;
  }

  @Override
  public void onGap(long samples) {
    gaps++;
  }

  @Override
  public void onMarker(MarkerText marker, long samplesAgo) {
    markers++;
  }

  @Override
  public void onEvent(MarkerText event, long hostNanos) {
    markers++;
  }

  @Override
  public void onDiscardedBytes(int count) {}

  @Override
  public void onWarning(String causeAndCure) {}
}

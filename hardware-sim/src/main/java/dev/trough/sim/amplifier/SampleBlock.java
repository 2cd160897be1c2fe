package dev.trough.sim.amplifier;

/** The samples and markers of one packet. */
public final class SampleBlock {
  static final int MOST_MARKERS = 256;

  private final float[][] frames;
  private final int[] markerPositions = new int[MOST_MARKERS];
  private final String[] markerTypes = new String[MOST_MARKERS];
  private final String[] markerDescriptions = new String[MOST_MARKERS];
  private int samples;
  private long lastTakenNanos;
  private int markers;

  SampleBlock(int mostSamples, int channels) {
    frames = new float[mostSamples][channels];
  }

  void clear() {
    samples = 0;
    markers = 0;
  }

  public int samples() {
    return samples;
  }

  /** Takes {@code frame(samples())} into the block. */
  void commitFrame() {
    samples++;
  }

  /** When the last sample was taken, by {@link System#nanoTime}. */
  long lastTakenNanos() {
    return lastTakenNanos;
  }

  void setLastTakenNanos(long nanos) {
    lastTakenNanos = nanos;
  }

  public float[] frame(int position) {
    return frames[position];
  }

  void addMarker(int position, String type, String description) {
    if (markers < MOST_MARKERS) {
      markerPositions[markers] = position;
      markerTypes[markers] = type;
      markerDescriptions[markers] = description;
      markers++;
    }
  }

  int markers() {
    return markers;
  }

  int markerPosition(int marker) {
    return markerPositions[marker];
  }

  String markerType(int marker) {
    return markerTypes[marker];
  }

  String markerDescription(int marker) {
    return markerDescriptions[marker];
  }

  /** What trigger lines show at this sample: its marker's code, or 0. */
  int codeAt(int position) {
    for (int marker = 0; marker < markers; marker++) {
      if (markerPositions[marker] == position) {
        return markerCode(marker);
      }
    }
    return 0;
  }

  /** For inputs that take a byte: the number that ends the description, or else 1. */
  int markerCode(int marker) {
    String description = markerDescriptions[marker];
    int code = 0;
    for (int index = 0; index < description.length() && code <= 0xFF; index++) {
      int digit = Character.digit(description.charAt(index), 10);
      code = digit < 0 ? 0 : 10 * code + digit;
    }
    return code >= 1 && code <= 0xFF ? code : 1;
  }
}

package dev.trough.bridge.internal.drivers.lsl;

/**
 * liblsl's C functions, as far as version 1.12 has them. Handles and pointers are plain addresses,
 * so that no call allocates. {@link LslLibrary#load} comes first.
 */
final class Lsl {
  static final int FLOAT_32 = 1;
  static final int STRING = 3;

  static final double IRREGULAR_RATE = 0;

  private static final double NANOS_PER_SECOND = 1e9;

  private Lsl() {}

  /** The two clocks are one on Linux, but need not be elsewhere. */
  static double toLslSeconds(long hostNanos) {
    return localClock() - (System.nanoTime() - hostNanos) / NANOS_PER_SECOND;
  }

  static long nanosSince(double lslSeconds) {
    return Math.round((localClock() - lslSeconds) * NANOS_PER_SECOND);
  }

  static native double localClock();

  static native void destroyString(long text);

  static native long createStreaminfo(
      String name, String type, int channels, double rateHz, int format, String sourceId);

  static native void destroyStreaminfo(long info);

  static native String getName(long info);

  static native String getType(long info);

  static native String getSourceId(long info);

  static native String getHostname(long info);

  static native String getUid(long info);

  static native double getCreatedAt(long info);

  static native int getChannelCount(long info);

  static native int getChannelFormat(long info);

  static native double getNominalSrate(long info);

  static native long getDesc(long info);

  static native long child(long element, String name);

  static native long nextSibling(long element);

  static native String childValueN(long element, String name);

  static native long appendChild(long element, String name);

  static native long appendChildValue(long element, String name, String value);

  static native int resolveBypred(
      long[] infos, int capacity, String predicate, int minimum, double timeoutSeconds);

  static native long createInlet(long info, int bufferSeconds, int chunkSamples, int recover);

  static native void destroyInlet(long inlet);

  static native void openStream(long inlet, double timeoutSeconds, long error);

  static native long getFullinfo(long inlet, double timeoutSeconds, long error);

  static native double timeCorrection(long inlet, double timeoutSeconds, long error);

  static native double pullSampleF(
      long inlet, long values, int count, double timeoutSeconds, long error);

  static native double pullSampleStr(
      long inlet, long texts, int count, double timeoutSeconds, long error);

  static native long createOutlet(long info, int chunkSamples, int bufferSeconds);

  static native void destroyOutlet(long outlet);

  static native int haveConsumers(long outlet);

  static native int pushSampleFt(long outlet, long values, double stamp);

  static native int pushSampleStrt(long outlet, long texts, double stamp);
}

package dev.trough.bridge.internal.drivers.lsl;

/**
 * What a stream says of itself when it is found.
 *
 * @param sourceId names the device, and outlasts a restart of its program; it may be empty
 * @param uid names this one run of the stream
 * @param createdSeconds on its sender's clock
 * @param isSignal whether it has numbers at a regular rate, and not events
 */
record StreamIdentity(
    String name,
    String type,
    String sourceId,
    String host,
    String uid,
    double createdSeconds,
    boolean isSignal) {

  static StreamIdentity read(long info) {
    return new StreamIdentity(
        Lsl.getName(info),
        Lsl.getType(info),
        Lsl.getSourceId(info),
        Lsl.getHostname(info),
        Lsl.getUid(info),
        Lsl.getCreatedAt(info),
        Lsl.getChannelFormat(info) != Lsl.STRING && Lsl.getNominalSrate(info) > 0);
  }

  /** Whether the other could be this stream, or this stream after a restart. */
  boolean hasSourceOf(StreamIdentity other) {
    return name.equals(other.name)
        && type.equals(other.type)
        && sourceId.equals(other.sourceId)
        && host.equals(other.host);
  }

  /** The URI that names this source. */
  @Override
  public String toString() {
    return "lsl:" + name + (sourceId.isEmpty() ? "" : "?id=" + sourceId) + "?host=" + host;
  }
}

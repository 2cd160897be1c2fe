package dev.trough.bridge.run;

/** The counters that every run has. */
public enum Count {
  /** The length of the timeline, lost samples included. */
  SAMPLES("samples"),
  LOST_SAMPLES("lostSamples"),
  GAPS("gaps"),
  RECONNECTS("reconnects"),
  TRIGGERS("triggers"),
  /** Times the amplifier sent nothing for a while, with the link still open. */
  SILENCES("silences"),
  DISCARDED_BYTES("discardedBytes"),
  MARKERS("markers"),
  SYNC_EVENTS("syncEvents"),
  SYNC_RECONNECTS("syncReconnects"),
  /** Outside events that found the queue to the sample thread full. */
  EVENT_DROPS("eventDrops"),
  /** Frames and markers that a disk was too slow for. */
  RECORD_DROPS("recordDrops"),
  OUT_DROPS("outDrops"),
  TRIGGER_RECONNECTS("triggerReconnects"),
  /** Frames and markers that were recorded raw, but that the processing was too slow for. */
  PROCESSING_DROPS("processingDrops"),
  /** Times an electrode turned railed, flat or missing. */
  ELECTRODE_FAULTS("electrodeFaults"),
  /** Rows of the trigger log that it, or the listener, was too slow for. */
  TRIGGER_ROW_DROPS("triggerRowDrops");

  private final String key;

  Count(String key) {
    this.key = key;
  }

  /** Its name in the summary and the sidecar. */
  public String key() {
    return key;
  }
}

package dev.trough.bridge.run;

/** The types and descriptions of the markers that a run writes by itself. */
public final class RunMarkers {
  /** MNE's name for samples that were not acquired: its filters and epochs leave them out. */
  public static final String GAP_TYPE = "BAD_ACQ_SKIP";

  public static final String GAP = "Gap: samples lost";
  public static final String DISK_GAP = "Gap: disk too slow";

  public static final String COMMENT_TYPE = "Comment";
  public static final String SILENT = "Amplifier silent";
  public static final String LINK_LOST = "Connection lost";
  public static final String SLOW_PROCESSING_GAP = "Gap: processing too slow";
  public static final String HELD = "Held";
  public static final String RELEASED = "Released";
  public static final String PAUSED = "Paused";
  public static final String RESUMED = "Resumed";
  public static final String ARMED = "Armed";
  public static final String DISARMED = "Disarmed";

  /** On one channel, from the moment that it turned railed, flat or good again. */
  public static final String ELECTRODE_TYPE = "Electrode";

  public static final String TRIGGER_TYPE = "Trigger";
  public static final String SHAM_TYPE = "Sham";

  private RunMarkers() {}
}

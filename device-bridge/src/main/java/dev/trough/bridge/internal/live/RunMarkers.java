package dev.trough.bridge.internal.live;

/** The types and descriptions of the markers that a run writes by itself. */
public final class RunMarkers {
  /** MNE's name for samples that were not acquired: its filters and epochs leave them out. */
  public static final String GAP_TYPE = "BAD_ACQ_SKIP";

  public static final String GAP = "Gap: samples lost";
  public static final String DISK_GAP = "Gap: disk too slow";

  public static final String COMMENT_TYPE = "Comment";
  public static final String SILENT = "Amplifier silent";
  public static final String LINK_LOST = "Connection lost";
  public static final String ARMED = "Armed";
  public static final String DISARMED = "Disarmed";

  /** The description is the rule. */
  public static final String TRIGGER_TYPE = "Trigger";

  public static final String DRY_RUN_SUFFIX = " (dry run)";

  private RunMarkers() {}
}

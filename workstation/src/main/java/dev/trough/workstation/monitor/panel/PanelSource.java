package dev.trough.workstation.monitor.panel;

import java.util.List;

/** A feature of {@code trough run} that shows something in the monitor, which finds it unaided. */
public interface PanelSource {
  /** Called once, after every feature has been attached. Empty when the feature is off. */
  List<Panel> panels();
}

package dev.trough.workstation.monitor;

import dev.trough.workstation.run.LiveFeature;
import picocli.CommandLine.Command;

/** The browser monitor of a run. */
@Command
public final class MonitorFeature implements LiveFeature {}

package dev.trough.workstation.epilepsy;

import dev.trough.workstation.run.LiveFeature;
import picocli.CommandLine.Command;

/** Spikes and cones in a run. */
@Command
public final class EpilepsyFeature implements LiveFeature {}

package dev.trough.workstation.mr;

import dev.trough.workstation.run.LiveFeature;
import picocli.CommandLine.Command;

/** MR artefact cleaning in a run. */
@Command
public final class MrFeature implements LiveFeature {}

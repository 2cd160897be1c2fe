package dev.trough.workstation.epilepsy;

import picocli.CommandLine.Command;

@Command(name = "spikes")
public final class SpikesCommand {}

package dev.trough.workstation.epilepsy;

import picocli.CommandLine.Command;

@Command(name = "cones")
public final class ConesCommand {}

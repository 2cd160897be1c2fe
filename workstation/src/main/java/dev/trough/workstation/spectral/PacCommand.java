package dev.trough.workstation.spectral;

import picocli.CommandLine.Command;

@Command(name = "pac")
public final class PacCommand {}

package dev.trough.workstation.mr;

import picocli.CommandLine.Command;

@Command(name = "clean")
public final class CleanCommand {}

package dev.trough.workstation.mss;

import picocli.CommandLine.Command;

@Command(name = "mss")
public final class MssCommand {}

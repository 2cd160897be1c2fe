package dev.trough.workstation.study;

import picocli.CommandLine.Command;

@Command(name = "mss")
public final class AnalyzeMssCommand {}

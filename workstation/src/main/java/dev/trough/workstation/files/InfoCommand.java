package dev.trough.workstation.files;

import picocli.CommandLine.Command;

@Command(name = "info")
public final class InfoCommand {}

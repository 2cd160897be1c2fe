package dev.trough.workstation.files;

import picocli.CommandLine.Command;

@Command(name = "convert")
public final class ConvertCommand {}

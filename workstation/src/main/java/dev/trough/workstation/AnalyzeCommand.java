package dev.trough.workstation;

import picocli.CommandLine.Command;

/** The group of whole-recording studies. */
@Command(
    name = "analyze",
    description = "Run a study on recordings and write a report.",
    footer = {"", "Example:", "  trough analyze mss recordings/ --reference FCz --out study"})
final class AnalyzeCommand {}

package dev.trough.analysis.batch;

import dev.trough.core.Band;

/**
 * The frequencies that a recording's default range could have drawn on, and those that it did. They
 * differ where another recording of the batch allowed less.
 */
public record BandUse(Band usable, Band used) {}

package dev.trough.workstation.run;

import dev.trough.bridge.internal.record.Disk;
import dev.trough.workstation.mss.PipelineOptions;
import java.util.Map;

/** A parsed {@code trough run}, with every setting in force also given by name. */
record RunOptions(
    SourceOptions source,
    OutputOptions outputs,
    PipelineOptions pipeline,
    TriggerOptions triggers,
    Map<String, Object> settings,
    Disk disk) {}

package dev.trough.bridge.internal.loop;

import dev.trough.bridge.internal.record.Disk;
import dev.trough.bridge.internal.record.GapFill;
import dev.trough.bridge.internal.record.Sidecar;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a run writes to disk.
 *
 * @param raw the header of the amplifier's samples
 * @param out the header of the result
 * @param overwrite whether files under those two names are replaced
 */
public record RecordingPlan(
    @Nullable Path raw,
    @Nullable Path out,
    boolean overwrite,
    GapFill gapFill,
    Sidecar sidecar,
    Disk disk) {}

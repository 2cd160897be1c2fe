package dev.trough.workstation.launch;

import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.formats.internal.Metadata;
import dev.trough.formats.internal.brainvision.BrainVisionWriter;
import dev.trough.formats.internal.output.Destination;
import dev.trough.workstation.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;

/**
 * Uses the commonest commands once, in the folder given; with {@code live}, a run on simulated
 * devices. The launcher archives the classes that this loads, so that later starts need not parse
 * and verify them.
 */
public final class TrainingRun {
  private static final int CHANNELS = 4;
  private static final int RATE_HZ = 500;
  private static final int FRAMES = 4 * RATE_HZ;

  private TrainingRun() {}

  public static void main(String[] args) throws IOException {
    if (args.length > 1 && args[1].equals("live")) {
      runLive(args[0]);
      return;
    }
    Path brainVision = Path.of(args[0], "training.vhdr");
    String edf = Path.of(args[0], "training.edf").toString();
    String out = Path.of(args[0], "mss.vhdr").toString();
    float[] frames = new SyntheticEeg(CHANNELS, RATE_HZ, 1).nextFrames(FRAMES);
    Metadata metadata = Metadata.of(MemoryRecording.of(CHANNELS, RATE_HZ, frames));
    try (BrainVisionWriter writer =
        new BrainVisionWriter(Destination.of(brainVision, true), metadata)) {
      writer.write(frames, FRAMES);
      writer.commit();
    }
    run("convert", brainVision.toString(), edf, "--force");
    run("info", edf);
    run("mss", edf, "--out", out, "--reference", "Ch1", "--force");
    run("mss", brainVision.toString(), "--out", out, "--force");
  }

  private static void runLive(String folder) {
    run(
        "run",
        "--source=sim:rda?channels=4",
        "--seconds=0.2",
        "--quiet",
        "--monitor=0",
        "--record=" + Path.of(folder, "raw.vhdr"),
        "--out=" + Path.of(folder, "mss.vhdr"),
        "--labels=Oz",
        "--trigger-on=trough:Oz",
        "--trigger-out=sim:triggerbox");
  }

  private static void run(String... command) {
    PrintWriter log = new PrintWriter(System.err, true, System.err.charset());
    Main.run(log, log, command);
  }
}

package dev.trough.sim.accuracy;

import dev.trough.bridge.file.Recordings;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.core.Band;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.PhaseErrors;
import dev.trough.fixtures.SharedData;
import dev.trough.sim.amplifier.TmsArtefact;
import dev.trough.sim.signal.RecordingSource;
import dev.trough.sim.signal.ResampledSource;
import dev.trough.sim.signal.SignalSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** C3 and its four neighbours from a public recording, for the example mu protocol. */
public final class MuRecording {
  public static final Band BAND = new Band(8, 13);

  private static final List<String> LABELS = List.of("C3", "FC1", "FC5", "CP1", "CP5");
  private static final double MAINS_HZ = 60;
  private static final double MAINS_MICROVOLTS = 50;

  private final SignalInfo info;
  private final float[] frames;
  private final double[] laplacian;
  private final ExactPhase truth;

  private MuRecording(double rateHz, float[] frames) {
    info = new SignalInfo(LABELS.stream().map(Channel::eeg).toList(), rateHz);
    this.frames = frames;
    laplacian = new double[frames.length / LABELS.size()];
    for (int value = 0; value < frames.length; value++) {
      laplacian[value / LABELS.size()] += (value % LABELS.size() == 0 ? 1 : -0.25) * frames[value];
    }
    truth = new ExactPhase(laplacian, rateHz, BAND);
  }

  /** Those in {@code rest} or {@code motor}. */
  public static List<MuRecording> in(String folder) throws IOException {
    try (Stream<Path> files = Files.list(SharedData.path(folder))) {
      return files
          .filter(file -> file.toString().endsWith(".edf"))
          .sorted()
          .map(MuRecording::read)
          .toList();
    }
  }

  public static TriggerPlan protocol(long seed) {
    return TriggerPlan.protocol(SharedData.checkout().resolve("examples/protocols/mu-tms.toml"))
        .withChange("seed", Long.toString(seed));
  }

  private static MuRecording read(Path file) {
    try (Recording recording = Recordings.open(file)) {
      SignalInfo stored = recording.info();
      int[] members = LABELS.stream().mapToInt(stored::indexOf).toArray();
      float[] frame = new float[stored.channelCount()];
      float[] frames = new float[(int) recording.samples() * members.length];
      for (int at = 0; recording.read(frame, 1) == 1; ) {
        for (int member : members) {
          frames[at++] = frame[member];
        }
      }
      return new MuRecording(stored.rateHz(), frames);
    }
  }

  /** As an amplifier for TMS would give it: faster, and with 50 µV of mains on C3. */
  public MuRecording withMainsAt(double rateHz) {
    int channels = LABELS.size();
    SignalSource source =
        ResampledSource.to(rateHz, new RecordingSource(recording(), channels, false));
    float[] frame = new float[channels];
    float[] faster = new float[channels * (int) (seconds() * rateHz)];
    int sample = 0;
    for (; sample * channels < faster.length && source.next(frame, (_, _) -> {}); sample++) {
      frame[0] += (float) (MAINS_MICROVOLTS * Math.sin(Math.TAU * MAINS_HZ * sample / rateHz));
      System.arraycopy(frame, 0, faster, sample * channels, channels);
    }
    return new MuRecording(rateHz, Arrays.copyOf(faster, sample * channels));
  }

  public double seconds() {
    return laplacian.length / info.rateHz();
  }

  public double rateHz() {
    return info.rateHz();
  }

  public double[] laplacian() {
    return laplacian.clone();
  }

  /** Runs a plan in signal time, and adds the error of each trial. */
  public void replay(TriggerPlan plan, PhaseErrors errors) throws IOException {
    GivenTrials.in(recording(), plan)
        .forEach(
            row ->
                errors.add(
                    truth.radiansAt(row.onsetSeconds()) - Math.toRadians(row.targetDegrees())));
  }

  /**
   * Runs a plan to the wire in virtual time, with mains removal. The truth is the signal without
   * the artefact, so each real pulse has a known error.
   */
  public void stimulate(
      TriggerPlan plan, int blockSamples, double artefactMicrovolts, PhaseErrors errors)
      throws IOException {
    new WireTrial(info, frames)
        .inBlocksOf(blockSamples)
        .with(PipelineSettings.DEFAULTS.withMainsHz(MAINS_HZ).withChannels(List.of("C3")))
        .withArtefact(artefactMicrovolts, TmsArtefact.USUAL_DECAY_MILLIS)
        .inVirtualTime(plan)
        .addErrors(truth::radiansAt, errors);
  }

  private Recording recording() {
    return new MemoryRecording(info, frames, List.of());
  }
}

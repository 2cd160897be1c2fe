package dev.trough.core.internal.mr;

import dev.trough.core.Frame;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.SyntheticEeg;
import dev.trough.fixtures.mr.Fidelity;
import dev.trough.fixtures.mr.Scan;
import dev.trough.fixtures.mr.ScannedEeg;
import dev.trough.fixtures.mr.ScannerArtefact;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** A whole simulated recording put through a chain, with the state at each output sample. */
public final class LiveRun {
  private final ScannedEeg eeg;
  private final double rateHz;
  private final float[] output;
  private final List<MrState> states = new ArrayList<>();
  private final MrStatus status;

  LiveRun(ScannedEeg eeg, MrSettings settings) {
    this(eeg, settings, eeg.triggers());
  }

  LiveRun(ScannedEeg eeg, MrSettings settings, List<Long> triggers) {
    this.eeg = eeg;
    int channels = eeg.channels();
    MrChain chain = new MrChain(info(channels, eeg.rateHz()), settings);
    rateHz = chain.outputInfo().rateHz();
    FloatBuffer frames = FloatBuffer.allocate(eeg.recorded().length);
    Consumer<Frame> sink =
        frame -> {
          frame.copyTo(frames.array(), frames.position());
          frames.position(frames.position() + channels);
          states.add(chain.state());
        };
    Frame frame = new Frame(channels);
    int next = 0;
    for (int sample = 0; sample < eeg.samples(); sample++) {
      for (; next < triggers.size() && triggers.get(next) <= sample; next++) {
        chain.trigger(triggers.get(next));
      }
      frame.copyFrom(eeg.recorded(), sample * channels);
      chain.push(frame, sink);
    }
    chain.flush(sink);
    output = Arrays.copyOf(frames.array(), frames.position());
    status = new MrStatus(channels);
    chain.describe(status);
  }

  /** One cleaned channel, late in a scan whose template has begun to drop old volumes. */
  public static double[] shortScan() {
    int channels = 3;
    double rateHz = 2500;
    ScannerArtefact scanner =
        new ScannerArtefact(channels, rateHz, 1)
            .withScan(new Scan(0.5, 20, 0.5, 7, 0.03).withClockError(23));
    ScannedEeg eeg = ScannedEeg.of(new SyntheticEeg(channels, rateHz, 2), 8, scanner);
    return new LiveRun(eeg, MrSettings.DEFAULTS.withVolumes(5)).channel(channels - 1, 4, 7.5);
  }

  static SignalInfo info(int channels, double rateHz) {
    return MemoryRecording.of(channels, rateHz, new float[0]).info();
  }

  float[] output() {
    return output;
  }

  Fidelity fidelity() {
    return eeg.compare(output, rateHz);
  }

  MrStatus status() {
    return status;
  }

  List<MrState> states(double fromSeconds, double toSeconds) {
    return states.subList((int) (fromSeconds * rateHz), (int) (toSeconds * rateHz)).stream()
        .distinct()
        .toList();
  }

  double[] channel(int channel, double fromSeconds, double toSeconds) {
    int first = (int) (fromSeconds * rateHz);
    double[] values = new double[(int) (toSeconds * rateHz) - first];
    Arrays.setAll(values, i -> output[(first + i) * eeg.channels() + channel]);
    return values;
  }
}

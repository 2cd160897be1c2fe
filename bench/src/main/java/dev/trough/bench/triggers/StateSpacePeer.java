package dev.trough.bench.triggers;

import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.trigger.SignalGates;
import dev.trough.core.internal.trigger.TriggerEstimator;
import dev.trough.core.internal.trigger.TriggerSignal;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.SharedData;
import dev.trough.sim.accuracy.MuRecording;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Hands each signal, with our estimate of it, to the script that holds the other estimator. */
final class StateSpacePeer {
  private static final String SCRIPT = "bench/peers/triggers/compare.py";
  private static final double WODEYAR_RATE_HZ = 1000;

  private StateSpacePeer() {}

  static void print(Path scratch) throws IOException {
    Path wodeyar = scratch.resolve("wodeyar.raw");
    Python.runScript(SCRIPT, "export", SharedData.path("mu/eg_muRhythmData.mat"), wodeyar);
    DoubleBuffer stored = ByteBuffer.wrap(Files.readAllBytes(wodeyar)).asDoubleBuffer();
    double[] signal = new double[stored.remaining()];
    stored.get(signal);
    estimate(signal, WODEYAR_RATE_HZ, scratch.resolve("mu-0.bin"));
    List<MuRecording> rest = MuRecording.in("rest");
    for (int index = 0; index < rest.size(); index++) {
      MuRecording each = rest.get(index);
      estimate(each.laplacian(), each.rateHz(), scratch.resolve("rest-" + index + ".bin"));
    }
    System.out.print(Python.runScript(SCRIPT, "score", scratch));
  }

  /** Writes the rate, and then the signal, phase and confidence of each sample. */
  private static void estimate(double[] signal, double rateHz, Path file) throws IOException {
    TriggerEstimator estimator =
        new TriggerEstimator(
            rateHz,
            MuRecording.BAND,
            0,
            true,
            SignalGates.of(null, null),
            PipelineSettings.DEFAULTS);
    ByteBuffer bytes =
        ByteBuffer.allocate((1 + 3 * signal.length) * Double.BYTES).putDouble(rateHz);
    for (double microvolts : signal) {
      estimator.push((float) microvolts, TriggerSignal.Origin.MEASURED);
      bytes
          .putDouble(microvolts)
          .putDouble(estimator.forecast().phaseRadians())
          .putDouble(estimator.confidence());
    }
    Files.write(file, bytes.array());
  }
}

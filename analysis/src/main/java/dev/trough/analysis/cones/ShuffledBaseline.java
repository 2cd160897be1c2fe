package dev.trough.analysis.cones;

import dev.trough.analysis.cones.ConeFindings.Rates;
import dev.trough.analysis.cones.ConeFindings.Shuffled;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.core.Frame;
import dev.trough.core.internal.cones.ConeCounter;
import dev.trough.core.internal.cones.ElectrodeMesh;
import dev.trough.core.internal.cones.ElectrodeMesh.Role;
import java.util.SplittableRandom;

/** The cones that turn up by chance once samples are shuffled over channels and time. */
final class ShuffledBaseline {
  private static final long SEED = 2018;

  private final ElectrodeMesh mesh;
  private final float[] pool;
  private final long samplesPerSecond;
  private final SplittableRandom random = new SplittableRandom(SEED);

  ShuffledBaseline(ElectrodeMesh mesh, float[] pool, double rateHz) {
    this.mesh = mesh;
    this.pool = pool;
    samplesPerSecond = Math.round(rateHz);
  }

  Shuffled measure(ConeCounter counter, int[] zone, int draws) {
    int[] inner = mesh.withRole(Role.INNER);
    double[] frames = new double[draws];
    double[] cones = new double[draws];
    double[] course = new double[draws];
    counter.reset();
    feed(counter, counter.warmUpSamples());
    for (int draw = 0; draw < draws; draw++) {
      counter.counts().clear();
      feed(counter, samplesPerSecond);
      Rates rates = Rates.of(counter.counts(), mesh.channels().size());
      frames[draw] = ZoneCourse.mean(rates.framesPerSecond(), inner);
      cones[draw] = ZoneCourse.mean(rates.conesPerSecond(), inner);
      course[draw] = ZoneCourse.mean(rates.framesPerSecond(), zone);
    }
    return new Shuffled(
        draws,
        Statistics.mean(frames),
        Statistics.standardDeviation(frames),
        Statistics.mean(cones),
        Statistics.standardDeviation(cones),
        ZoneCourse.periodSeconds(course));
  }

  private void feed(ConeCounter counter, long samples) {
    Frame frame = new Frame(mesh.channels().size());
    for (long sample = 0; sample < samples; sample++) {
      for (int channel = 0; channel < frame.channels(); channel++) {
        frame.set(channel, pool[random.nextInt(pool.length)]);
      }
      counter.push(frame);
    }
  }
}

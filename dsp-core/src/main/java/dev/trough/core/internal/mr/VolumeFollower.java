package dev.trough.core.internal.mr;

import dev.trough.core.internal.mr.TemplateFit.Verdict;

/**
 * Runs along a scan whose period is known: it predicts each frame, corrects the fit every chunk,
 * and at the end of each volume decides whether the template takes it in. Its volumes begin where
 * the period was found, not at the triggers, so it needs none to keep going.
 */
final class VolumeFollower {
  private static final int CHUNK_BLOCKS = 25;

  /** A slope needs two blocks before it. */
  private static final int SETTLING_BLOCKS = 2;

  private static final int FAILING_CHUNKS_TO_LOSE = 3;
  private static final int CALM_CHUNKS = 20;
  private static final double PERIOD_RATE = 0.25;

  private final TrailingTemplate template;
  private final Subtractor subtractor;
  private final BlockSums sums;
  private final TemplateFit fit;
  private final VolumeJudge judge;
  private final int blockSamples;
  private double period;
  private double onset;
  private double lastOnset;
  private long wholeOnset;
  private double fraction;
  private int periodsMeasured;
  private int samplesInBlock;
  private int block;
  private int blocksInChunk;
  private int failingChunks;
  private int calmChunks;
  private boolean spoiled;
  private int spoiledInARow;
  private long volumes;
  private long movements;

  VolumeFollower(
      TrailingTemplate template,
      Subtractor subtractor,
      int channels,
      int[] judged,
      int blockSamples,
      int longestPeriod) {
    this.template = template;
    this.subtractor = subtractor;
    this.blockSamples = blockSamples;
    sums = new BlockSums(subtractor, channels, blockSamples, longestPeriod / blockSamples + 1);
    fit = new TemplateFit(channels, judged);
    judge = new VolumeJudge(channels, judged);
  }

  /** The period up to and including {@code now} is the first volume. */
  void begin(long now, double newPeriod) {
    period = newPeriod;
    template.begin(now, period);
    fit.reset();
    judge.reset();
    subtractor.setGains(fit.gains());
    periodsMeasured = 0;
    spoiledInARow = 0;
    calmChunks = 0;
    volumes++;
    lastOnset = now + 1 - period;
    startVolume(now + 1.0);
    failingChunks = 0;
  }

  /** Jumps, after a slip, so that {@code now} lies at this position of a volume. */
  void realign(long now, double position) {
    startVolume(now - position);
    spoiled = true;
    failingChunks = 0;
  }

  private void startVolume(double newOnset) {
    moveOnset(newOnset);
    subtractor.restartBlock();
    sums.clear();
    judge.clearVolume();
    samplesInBlock = 0;
    block = 0;
    blocksInChunk = 0;
    spoiled = isLost();
  }

  private void moveOnset(double newOnset) {
    onset = newOnset;
    wholeOnset = (long) Math.ceil(onset);
    fraction = wholeOnset - onset;
  }

  /** The address of the artefact expected in the frame {@code next}. */
  long predict(long next) {
    if (next >= onset + period) {
      endVolume(next - 1);
    }
    if (samplesInBlock == 0) {
      template.predict(next - 1, (int) (next - wholeOnset), fraction);
    }
    return template.prediction(samplesInBlock++);
  }

  /** Called when the subtractor has completed a block. */
  void learn() {
    samplesInBlock = 0;
    long lastPrediction = template.prediction(blockSamples - 1);
    if (block++ < SETTLING_BLOCKS) {
      sums.skip(lastPrediction);
      return;
    }
    sums.add(lastPrediction, block);
    if (++blocksInChunk == CHUNK_BLOCKS) {
      endChunk();
    }
  }

  private void endChunk() {
    sums.collect();
    Verdict verdict = fit.update(sums, blocksInChunk);
    boolean disturbed = judge.add(sums, blocksInChunk);
    if (verdict != Verdict.QUIET) {
      failingChunks = verdict == Verdict.FAILS ? failingChunks + 1 : 0;
    }
    spoiled |= failingChunks > 1;
    calmChunks = disturbed || failingChunks > 1 ? 0 : Math.min(CALM_CHUNKS, calmChunks + 1);
    moveOnset(onset + fit.shift());
    subtractor.setGains(fit.gains());
    blocksInChunk = 0;
  }

  private void endVolume(long now) {
    sums.collect();
    judge.add(sums, blocksInChunk);
    template.finishFold(now);
    if (spoiled) {
      spoiledInARow++;
      lastOnset = Double.NaN;
    } else {
      spoiledInARow = 0;
      measurePeriod();
      consider(now);
    }
    startVolume(onset + period);
  }

  private void measurePeriod() {
    double surprise = onset - lastOnset - period;
    if (Math.abs(surprise) < 1) {
      period += Math.max(PERIOD_RATE, 1.0 / ++periodsMeasured) * surprise;
    }
    lastOnset = onset;
  }

  private void consider(long now) {
    volumes++;
    VolumeJudge.Verdict verdict = judge.endVolume();
    if (verdict == VolumeJudge.Verdict.START_AGAIN) {
      movements++;
      template.forget();
      fit.reset();
      subtractor.setGains(fit.gains());
    }
    if (verdict != VolumeJudge.Verdict.LEAVE_OUT) {
      template.admit(now, onset, onset + period, judge.levels());
    }
  }

  double onset() {
    return onset;
  }

  double period() {
    return period;
  }

  /** Whether the template has stopped matching: the scan is over, or the timeline has slipped. */
  boolean isLost() {
    return failingChunks >= FAILING_CHUNKS_TO_LOSE;
  }

  int spoiledInARow() {
    return spoiledInARow;
  }

  /** Whether the residual has been as usual for a second, and was so in the last volume. */
  boolean isCalm() {
    return calmChunks == CALM_CHUNKS && !judge.isDisturbed();
  }

  float residualMicrovolts(int channel) {
    return judge.residualMicrovolts(channel);
  }

  long volumes() {
    return volumes;
  }

  long movements() {
    return movements;
  }

  void reset() {
    judge.reset();
    failingChunks = 0;
    volumes = 0;
    movements = 0;
  }
}

package dev.trough.core.internal.mr;

import dev.trough.core.BadInputException;
import dev.trough.core.Frame;
import dev.trough.core.internal.simd.Arithmetic;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.SignalInfo;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Subtracts the gradient artefact as it arrives, with no delay: y[n] = x[n] − gain × (the mean of
 * the k volumes before this one, at the same place in the volume). Between scans it passes the
 * signal as it is. Missing values stay NaN.
 */
public final class GradientCanceller {
  private static final double BLOCK_HZ = 500;
  private static final double SEARCH_EVERY_SECONDS = 0.1;
  private static final int GOOD_VOLUMES = 10;
  private static final int SPOILED_VOLUMES_TO_END = 3;
  private static final int PERIODS_TO_WAIT_FOR_WHOLE_VOLUME = 4;
  private static final double INTERPOLATION_ERROR = 1e-4;
  private static final double HIGHEST_CYCLES_PER_SAMPLE = 0.25;
  private static final int MOST_TAPS = 24;

  /** An RMS step between 2 ms blocks, over the channels, which no EEG has. */
  private static final double LOUD_MICROVOLTS = 150;

  private final double rateHz;
  private final int goodVolumes;
  private final int searchEvery;
  private final double loudEnergy;
  private final RawHistory raw;
  private final Subtractor subtractor;
  private final TrailingTemplate template;
  private final VolumeFollower follower;
  private final LagSearch search;
  private final TriggerClock triggers;
  private final ArtefactGate gate;
  private boolean following;
  private boolean subtracting;
  private boolean swamped;
  private long next;
  private long nextSearch;
  private int missingChannels;
  private long lastDamage;
  private long waitingForWholeVolumeSince;
  private long scans;
  private long realignments;

  public GradientCanceller(SignalInfo input, MrSettings settings) {
    rateHz = input.rateHz();
    int channels = input.channelCount();
    int[] judged = judgedChannels(input.channels());

    int longestPeriod = settings.longestPeriod(rateHz);
    int taps = tapsFor(settings.outputHz() / 2 / rateHz);
    int blockSamples = (int) Math.max(1, Math.round(rateHz / BLOCK_HZ));
    goodVolumes = Math.min(GOOD_VOLUMES, settings.volumes());
    searchEvery = (int) (SEARCH_EVERY_SECONDS * rateHz);
    loudEnergy = judged.length * LOUD_MICROVOLTS * LOUD_MICROVOLTS;
    int margin = TrailingTemplate.marginFor(taps, blockSamples);
    raw =
        new RawHistory(
            longestPeriod + LagSearch.reachFor(rateHz) + 2 * margin,
            margin + TrailingTemplate.FOLD_ROWS,
            channels);
    subtractor = new Subtractor(input.channels(), judged, raw, blockSamples);
    template = new TrailingTemplate(raw, settings.volumes(), longestPeriod, taps, blockSamples);
    follower =
        new VolumeFollower(template, subtractor, channels, judged, blockSamples, longestPeriod);
    search = new LagSearch(raw, judged, rateHz, blockSamples);
    triggers = new TriggerClock(settings, rateHz);
    gate = new ArtefactGate(rateHz / blockSamples);
    reset();
  }

  /** The channels that have a say in timing and quality. */
  private static int[] judgedChannels(List<Channel> channels) {
    int[] eeg = goodChannels(channels, ChannelType.EEG);
    int[] judged = eeg.length > 0 ? eeg : goodChannels(channels, ChannelType.ECG);
    if (judged.length == 0) {
      throw new BadInputException(
          "MR cleaning needs an EEG channel; name the channels with --labels");
    }
    return judged;
  }

  private static int[] goodChannels(List<Channel> channels, ChannelType type) {
    return IntStream.range(0, channels.size())
        .filter(index -> channels.get(index).type() == type && !channels.get(index).bad())
        .toArray();
  }

  /** Enough to shift every frequency that the output keeps. */
  private static int tapsFor(double cyclesPerSample) {
    double errorPerTap = Math.sin(Math.PI * Math.min(cyclesPerSample, HIGHEST_CYCLES_PER_SAMPLE));
    double taps = Math.log(INTERPOLATION_ERROR) / Math.log(errorPerTap);
    return Math.min(MOST_TAPS, Arithmetic.TAP_GROUP * (int) Math.ceil(taps / Arithmetic.TAP_GROUP));
  }

  /** A volume trigger at this input sample, which may be some milliseconds past or ahead. */
  public void trigger(long sample) {
    triggers.trigger(sample);
    if (following && triggers.contradicts(follower.period())) {
      stop();
    } else if (following && !follower.isLost()) {
      triggers.judge(follower.onset(), follower.period());
    }
  }

  /** Returns the cleaned frame, which holds until the next push. */
  public Frame push(Frame microvolts) {
    long prediction = following ? follower.predict(next) : subtractor.nothing();
    if (subtractor.push(microvolts, prediction)) {
      endBlock();
    }
    if (subtractor.missingChannels() != missingChannels) {
      missingChannels = subtractor.missingChannels();
      lastDamage = next;
    }
    Frame output = subtracting ? subtractor.residual(microvolts) : microvolts;
    if (next >= nextSearch) {
      nextSearch = next + searchEvery;
      supervise(next);
    }
    next++;
    return output;
  }

  private void endBlock() {
    float inputEnergy = subtractor.inputEnergy();
    float residualEnergy = subtractor.residualEnergy();
    boolean wasSubtracting = subtracting;
    subtracting = following && gate.push(inputEnergy, residualEnergy);
    swamped =
        subtracting
            ? follower.isLost() && residualEnergy > loudEnergy
            : wasSubtracting || inputEnergy > loudEnergy;
    if (following) {
      follower.learn();
    }
  }

  private void supervise(long now) {
    if (!following) {
      lookForScan(now);
    } else if (follower.spoiledInARow() >= SPOILED_VOLUMES_TO_END) {
      stop();
    } else if (follower.isLost()) {
      lookForPlace(now);
    }
  }

  private void lookForScan(long now) {
    int proposal = triggers.proposal(now);
    if (proposal == 0 || now < proposal + LagSearch.reachFor(rateHz)) {
      waitingForWholeVolumeSince = now;
      return;
    }
    // A hole in the first volume would stay in the template for k volumes.
    if (now - lastDamage <= proposal
        && now - waitingForWholeVolumeSince < (long) PERIODS_TO_WAIT_FOR_WHOLE_VOLUME * proposal) {
      return;
    }
    double period = search.findPeriod(proposal);
    if (!Double.isNaN(period)) {
      follower.begin(now, period);
      triggers.anchor(follower.onset());
      gate.reset();
      subtracting = true;
      following = true;
      scans++;
    }
  }

  private void lookForPlace(long now) {
    template.finishFold(now);
    double period = follower.period();
    double position = search.findPosition(template, (int) triggers.position(now, period), period);
    if (!Double.isNaN(position)) {
      follower.realign(now, position);
      realignments++;
    }
  }

  private void stop() {
    following = false;
    subtracting = false;
  }

  public MrState state() {
    if (!following) {
      return MrState.WAITING;
    }
    if (follower.isLost() || !subtracting) {
      return MrState.LOST;
    }
    if (template.count() < goodVolumes) {
      return MrState.LEARNING;
    }
    return follower.isCalm() ? MrState.CLEAN : MrState.DISTURBED;
  }

  /** Whether the latest output is plainly artefact, or a template subtracted from none. */
  public boolean isSwamped() {
    return swamped;
  }

  /** Fills in everything but the pulse. */
  void describe(MrStatus status) {
    status.state = state();
    status.templateVolumes = following ? template.count() : 0;
    status.periodSamples = following ? follower.period() : Double.NaN;
    status.triggersInStep = following && triggers.isInStep(next, follower.period());
    status.triggerSeen = triggers.hasSeenTrigger();
    status.triggerIntervalSeconds = triggers.interval() / rateHz;
    status.set(MrStatus.Count.SCANS, scans);
    status.set(MrStatus.Count.VOLUMES, follower.volumes());
    status.set(MrStatus.Count.MOVEMENTS, follower.movements());
    status.set(MrStatus.Count.REALIGNMENTS, realignments);
    status.set(MrStatus.Count.MISSING_TRIGGERS, triggers.missing());
    status.set(MrStatus.Count.EXTRA_TRIGGERS, triggers.extra());
    status.set(MrStatus.Count.SATURATED_SAMPLES, subtractor.saturatedSamples());
    for (int channel = 0; channel < status.residualMicrovolts.length; channel++) {
      status.residualMicrovolts[channel] =
          following ? follower.residualMicrovolts(channel) : Float.NaN;
    }
  }

  public long memoryBytes() {
    return raw.memoryBytes() + template.memoryBytes();
  }

  public void reset() {
    stop();
    subtractor.reset();
    follower.reset();
    search.reset();
    triggers.reset();
    gate.reset();
    swamped = false;
    next = 0;
    nextSearch = 0;
    missingChannels = 0;
    lastDamage = Long.MIN_VALUE / 2;
    scans = 0;
    realignments = 0;
  }
}

package dev.trough.analysis.study;

import dev.trough.analysis.numeric.Moments;

/**
 * What one channel's MSS is to be judged against.
 *
 * @param meanGammaPower in µV²
 * @param gamma how the peaks of gamma power alone agree with the spike windows
 * @param surrogate how the surrogates' peaks agree with their own windows. Windows and peaks are
 *     both chosen for high gamma power in a trough, so they agree in any noise: this is chance.
 */
record Controls(double meanGammaPower, Agreement gamma, Agreement surrogate) {
  static final Controls UNKNOWN = new Controls(Double.NaN, Agreement.NONE, Agreement.NONE);

  static Controls of(Traces.Derived channel, Traces traces, StudySettings settings) {
    Moments level = Moments.of(channel.gammaPower(), traces.stretches());
    Agreement chance = Agreement.NONE;
    for (Surrogate surrogate : Surrogate.allOf(channel, traces.stretches())) {
      Traces.Derived moved = surrogate.withPowerMoved();
      chance =
          chance.plus(
              SpikeWindows.of(
                      moved.troughs(),
                      moved.mss(),
                      Moments.of(moved.mss(), traces.stretches()),
                      traces,
                      settings)
                  .agreement());
    }
    return new Controls(
        level.mean(),
        SpikeWindows.of(channel.troughs(), channel.gammaPower(), level, traces, settings)
            .agreement(),
        chance);
  }
}

package dev.trough.bridge.internal.intake;

import dev.trough.bridge.run.Health.LinkState;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/**
 * Notices samples that keep coming at another rate than the stated one, which would put every band
 * in the wrong place. Two spans must agree, so a stall or a backlog sets off nothing.
 */
public final class RateCheck {
  private static final long SPAN_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final double TOLERANCE = 0.02;

  private final double statedHz;
  private boolean spanOpen;
  private long startNanos;
  private long startSamples;
  private double lastHz = Double.NaN;
  private boolean reported;

  public RateCheck(double statedHz) {
    this.statedHz = statedHz;
  }

  /** Gives its warning once at most. */
  public Optional<String> check(long nowNanos, long samples, LinkState link) {
    boolean streaming = link == LinkState.STREAMING;
    if (spanOpen && streaming && nowNanos - startNanos < SPAN_NANOS) {
      return Optional.empty();
    }
    double seconds = (double) (nowNanos - startNanos) / TimeUnit.SECONDS.toNanos(1);
    double hz = spanOpen && streaming ? (double) (samples - startSamples) / seconds : Double.NaN;
    boolean wrong = isOff(hz) && isOff(lastHz) && Math.abs(hz / lastHz - 1) < TOLERANCE;
    spanOpen = streaming;
    startNanos = nowNanos;
    startSamples = samples;
    lastHz = hz;
    if (!wrong || reported) {
      return Optional.empty();
    }
    reported = true;
    return Optional.of(
        String.format(
            Locale.ROOT,
            "samples are taken in at about %.0f Hz, not %.0f Hz; check the amplifier's rate, or"
                + " process fewer channels if this computer is at its limit",
            hz,
            statedHz));
  }

  private boolean isOff(double hz) {
    return Math.abs(hz / statedHz - 1) > TOLERANCE;
  }
}

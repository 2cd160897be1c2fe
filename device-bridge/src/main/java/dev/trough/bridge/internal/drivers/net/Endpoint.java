package dev.trough.bridge.internal.drivers.net;

import dev.trough.bridge.device.DatagramLink;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.Link;
import dev.trough.core.BadInputException;
import java.io.IOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code //HOST[:PORT]} of a URI, and the settings that network amplifiers share. */
public final class Endpoint {
  /** Seconds to wait for the first data. */
  public static final String WAIT = "wait";

  /** The amplifier's filter delay in ms. */
  public static final String DELAY = "delay";

  /** The µV in one count. */
  public static final String SCALE = "scale";

  public static final String RATE = "rate";
  public static final int MAX_RATE_HZ = 200_000;
  public static final int HIGHEST_PORT = 65_535;

  private static final Pattern ADDRESS =
      Pattern.compile("(?://)?(\\[[^\\]]+]|[^:/\\s]+)(?::(\\d{1,5}))?/?");
  private static final int USUAL_WAIT_SECONDS = 5;
  private static final int LONGEST_WAIT_SECONDS = 86_400;
  private static final double LONGEST_DELAY_MILLIS = 1000;
  private static final double SMALLEST_SCALE = 1e-9;
  private static final double LARGEST_SCALE = 1e9;

  private final DeviceUri uri;
  private final Host host;
  private final String name;
  private final int port;
  private final Duration patience;
  private final double delayMillis;
  private final double scale;
  private final double rateHz;

  public Endpoint(DeviceUri uri, Host host, int usualPort) {
    this.uri = uri;
    this.host = host;
    Matcher address = ADDRESS.matcher(uri.address());
    if (!address.matches()) {
      throw uri.problem(
          "that is not a host and port; write %1$s://HOST or %1$s://HOST:PORT"
              .formatted(uri.scheme()));
    }
    name = address.group(1);
    port = address.group(2) == null ? usualPort : Integer.parseInt(address.group(2));
    if (port < 1 || port > HIGHEST_PORT) {
      throw uri.problem("there is no such port; the usual one is " + usualPort);
    }
    patience = Duration.ofSeconds(uri.integer(WAIT, USUAL_WAIT_SECONDS, 1, LONGEST_WAIT_SECONDS));
    delayMillis = uri.number(DELAY, Double.NaN, 0, LONGEST_DELAY_MILLIS);
    scale = uri.number(SCALE, Double.NaN, SMALLEST_SCALE, LARGEST_SCALE);
    rateHz = uri.number(RATE, Double.NaN, 1, MAX_RATE_HZ);
  }

  public int port() {
    return port;
  }

  public Duration patience() {
    return patience;
  }

  public OptionalDouble statedScale() {
    return stated(scale);
  }

  public OptionalDouble statedRateHz() {
    return stated(rateHz);
  }

  /** The stated filter delay, or else the usual one. */
  public Duration filterDelay(double usualMillis) {
    return Duration.ofNanos(Math.round(stated(delayMillis).orElse(usualMillis) * 1e6));
  }

  public Link connect(String cure) {
    return connect(port, cure);
  }

  /** Connects to another port of the same host. */
  public Link connect(int otherPort, String cure) {
    try {
      return host.tcp(name, otherPort);
    } catch (IOException failure) {
      throw problem("connect", failure, cure);
    }
  }

  /** Opens the address as a UDP port of this computer. */
  public DatagramLink listen(String cure) {
    try {
      return host.udp(name, port);
    } catch (IOException failure) {
      throw problem("listen there", failure, cure);
    }
  }

  private BadInputException problem(String attempt, IOException failure, String cure) {
    return uri.problem(
        failure instanceof UnknownHostException
            ? "the host is unknown; check its name"
            : "cannot %s (%s); %s".formatted(attempt, failure.getMessage(), cure));
  }

  private static OptionalDouble stated(double value) {
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}

package dev.trough.bridge.device;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.Ranges;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A device's address: {@code scheme:address?key=value?key=value}. An {@code &} may join the
 * settings too, but shells cut a line there. Nothing is percent-encoded, so paths and stream names
 * are written as they are.
 */
public record DeviceUri(String scheme, String address, Map<String, String> settings) {
  /** A scheme has two letters or more, which tells it from a Windows drive. */
  private static final Pattern FORM =
      Pattern.compile("([A-Za-z][A-Za-z0-9+-]+):(.*?)(?:\\?([\\w-]+=.*))?", Pattern.DOTALL);

  private static final Pattern NEXT_SETTING = Pattern.compile("[&?](?=[\\w-]+=)");

  public DeviceUri {
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }

  /** A key that is given twice has its values joined by a comma. */
  public static DeviceUri parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new BadInputException(
          "'%s' is not a device URI; write one like cyton:/dev/ttyUSB0, rda://host, file:PATH or sim:cyton"
              .formatted(text));
    }
    Map<String, String> settings = new LinkedHashMap<>();
    if (parts.group(3) != null) {
      for (String setting : NEXT_SETTING.split(parts.group(3), -1)) {
        String[] keyAndValue = setting.split("=", 2);
        settings.merge(
            keyAndValue[0].toLowerCase(Locale.ROOT),
            keyAndValue[1],
            (first, second) -> first + "," + second);
      }
    }
    return new DeviceUri(parts.group(1).toLowerCase(Locale.ROOT), parts.group(2), settings);
  }

  public Optional<String> text(String key) {
    return Optional.ofNullable(settings.get(key));
  }

  /** The comma-separated items of a setting; none when it is absent. */
  public List<String> list(String key) {
    return text(key).stream()
        .flatMap(value -> Arrays.stream(value.split(",", -1)))
        .map(String::strip)
        .toList();
  }

  /** A whole number, in decimal or after {@code 0x}. */
  public int integer(String key, int fallback, int lowest, int highest) {
    String value = settings.get(key);
    if (value == null) {
      return fallback;
    }
    double number = value.matches("0[xX]\\p{XDigit}{1,7}") ? Integer.decode(value) : parsed(value);
    if (!(number >= lowest && number <= highest && number == Math.rint(number))) {
      throw badSetting(key, "a whole number from " + lowest + " to " + highest);
    }
    return (int) number;
  }

  public double number(String key, double fallback, double lowest, double highest) {
    String value = settings.get(key);
    if (value == null) {
      return fallback;
    }
    double number = parsed(value);
    if (!(number >= lowest && number <= highest)) {
      throw badSetting(
          key, "a number from " + Ranges.plain(lowest) + " to " + Ranges.plain(highest));
    }
    return number;
  }

  /** One of {@code choices}, of which the first is the default. */
  public String choice(String key, String... choices) {
    String value = text(key).orElse(choices[0]).toLowerCase(Locale.ROOT);
    if (!List.of(choices).contains(value)) {
      throw badSetting(key, "one of " + String.join(", ", choices));
    }
    return value;
  }

  public boolean flag(String key) {
    return List.of("true", "on", "1").contains(choice(key, "false", "true", "off", "on", "0", "1"));
  }

  /** Refuses a misspelt setting, which would otherwise do nothing. */
  public void allowOnly(Collection<String> keys) {
    for (String key : settings.keySet()) {
      if (!keys.contains(key)) {
        String cure = keys.isEmpty() ? "leave it out" : "choose from " + String.join(", ", keys);
        throw problem("there is no setting '" + key + "'; " + cure);
      }
    }
  }

  public BadInputException badSetting(String key, String wanted) {
    return problem(key + "=" + settings.get(key) + " cannot be used; give " + wanted);
  }

  /** A failure that names this device. */
  public BadInputException problem(String causeAndCure) {
    return new BadInputException(name() + ": " + causeAndCure);
  }

  /** The URI without its settings. */
  public String name() {
    return scheme + ":" + address;
  }

  @Override
  public String toString() {
    return settings.isEmpty()
        ? name()
        : settings.entrySet().stream()
            .map(setting -> setting.getKey() + "=" + setting.getValue())
            .collect(Collectors.joining("&", name() + "?", ""));
  }

  private static double parsed(String value) {
    try {
      return new BigDecimal(value.strip()).doubleValue();
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }
}

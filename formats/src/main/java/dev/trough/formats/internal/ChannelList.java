package dev.trough.formats.internal;

import dev.trough.core.BadInputException;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.internal.label.Units;
import dev.trough.core.internal.layout.Layout;
import dev.trough.core.internal.signal.ChannelTypes;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Position;
import dev.trough.formats.internal.text.Numbers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The channels of a file being opened: their types, and their units on the way to µV. */
public final class ChannelList {

  /** The units of our own results, which keep the labels of their electrodes. */
  private static final Set<String> OUTPUT_UNITS = Set.of("µV²", "rad");

  private final OptionalDouble forcedMicrovolts;
  private final List<Channel> channels = new ArrayList<>();
  private final List<String> unitless = new ArrayList<>();
  private final List<String> mangled = new ArrayList<>();
  private final List<String> notVoltages = new ArrayList<>();

  ChannelList(@Nullable String forcedUnit) {
    forcedMicrovolts =
        forcedUnit == null ? OptionalDouble.empty() : Units.microvoltsPer(forcedUnit);
    if (forcedUnit != null && forcedMicrovolts.isEmpty()) {
      throw new BadInputException(
          Numbers.quote(forcedUnit) + " is not a voltage; give --unit V, mV, uV or nV");
    }
  }

  /** Adds a channel typed by its label, and returns the gain that brings it to its final unit. */
  public double add(String label, String unit) {
    return add(label, ChannelTypes.ofLabel(label), unit);
  }

  /** Adds a channel, and returns the gain that brings it to its final unit. */
  public double add(String label, ChannelType type, String unit) {
    String name = label.isBlank() ? "Ch" + (channels.size() + 1) : label.strip();
    boolean electrode = type != ChannelType.TRIGGER && type != ChannelType.OTHER;
    OptionalDouble microvolts = Units.microvoltsPer(unit);
    if (microvolts.isEmpty() && !(electrode && Units.isMissing(unit))) {
      String kept = unit.strip().replace("uV^2", "µV²");
      if (type == ChannelType.EEG && !OUTPUT_UNITS.contains(kept)) {
        notVoltages.add(name + " [" + kept + "]");
      }
      channels.add(Channel.of(name, type == ChannelType.EEG ? ChannelType.OTHER : type, kept));
      return 1;
    }
    if (forcedMicrovolts.isEmpty() && microvolts.isEmpty()) {
      unitless.add(name);
    } else if (forcedMicrovolts.isEmpty() && Units.isMangled(unit)) {
      mangled.add(name);
    }
    channels.add(Channel.of(name, type, Channel.MICROVOLTS));
    double stated = microvolts.orElse(1);
    return electrode ? forcedMicrovolts.orElse(stated) : stated;
  }

  /**
   * Adds a channel whose type the file may state. Writers call every channel EEG unless told
   * otherwise, so that claim does not override the label.
   */
  public double add(String label, String statedType, String unit) {
    ChannelType type = ChannelTypes.ofName(statedType).orElse(ChannelType.EEG);
    return type == ChannelType.EEG ? add(label, unit) : add(label, type, unit);
  }

  /** Gives each channel the position under its index in {@code layout}, if there is one. */
  public void place(Layout layout) {
    for (int index = 0; index < channels.size(); index++) {
      Position position = layout.positions().get(Integer.toString(index));
      change(index, channel -> channel.withPosition(position));
    }
  }

  public int size() {
    return channels.size();
  }

  public Channel get(int index) {
    return channels.get(index);
  }

  public List<Channel> all() {
    return List.copyOf(channels);
  }

  public void change(int index, UnaryOperator<Channel> change) {
    channels.set(index, change.apply(channels.get(index)));
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    String cure = " is taken as µV; if that is wrong, add --unit";
    if (!unitless.isEmpty()) {
      warnings.add("the missing unit of " + Labels.some(unitless) + cure);
    }
    if (!mangled.isEmpty()) {
      warnings.add("the garbled unit of " + Labels.some(mangled) + cure);
    }
    if (!notVoltages.isEmpty()) {
      warnings.add(
          "channels whose unit is no voltage are not taken for EEG: " + Labels.some(notVoltages));
    }
    Set<String> seen = new HashSet<>();
    List<String> repeated =
        channels.stream().map(Channel::label).filter(label -> !seen.add(label)).distinct().toList();
    if (!repeated.isEmpty()) {
      warnings.add(
          "more than one channel is called "
              + Labels.some(repeated)
              + "; the label selects the first");
    }
    return warnings;
  }
}

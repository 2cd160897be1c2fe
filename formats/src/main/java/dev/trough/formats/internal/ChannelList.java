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
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The channels of a file being opened: their types, and their units on the way to µV. */
public final class ChannelList {
  /** The units of our own results, which keep the labels of their electrodes. */
  private static final Set<String> OUTPUT_UNITS = Set.of("µV²", "rad");

  private static final String BY_LABEL = "by label";

  /** A channel, and what the file itself says of it. */
  private static final class Slot {
    Channel channel;
    String statedUnit;
    boolean nameless;
    boolean settled;

    /** Why it is not EEG, where the user may not expect that. */
    String reason = "";

    Slot(Channel channel, String statedUnit) {
      this.channel = channel;
      this.statedUnit = statedUnit;
    }
  }

  private final OptionalDouble forcedMicrovolts;
  private final List<Slot> slots = new ArrayList<>();

  ChannelList(@Nullable String forcedUnit) {
    forcedMicrovolts =
        forcedUnit == null ? OptionalDouble.empty() : Units.microvoltsPer(forcedUnit);
    if (forcedUnit != null && forcedMicrovolts.isEmpty()) {
      throw new BadInputException(
          Numbers.quote(forcedUnit) + " is not a voltage; give --unit V, mV, uV or nV");
    }
  }

  /** Adds a channel whose type is yet to be judged, and returns the gain from its unit to µV. */
  public double add(String label, String unit) {
    String name = label.isBlank() ? "Ch" + (slots.size() + 1) : label.strip();
    Slot slot = new Slot(Channel.eeg(name), unit.strip());
    slot.nameless = label.strip().chars().allMatch(Character::isDigit);
    slots.add(slot);
    judgeByLabel(slots.size() - 1, ChannelTypes.ofLabel(name));
    return Units.microvoltsPer(unit).orElse(1);
  }

  /** Adds a channel of a known type, and returns the gain from its unit to µV. */
  public double add(String label, ChannelType type, String unit) {
    double gain = add(label, unit);
    settle(slots.size() - 1, type);
    return gain;
  }

  /**
   * Adds a channel whose type the file may state. Writers call every channel EEG unless told
   * otherwise, so that claim settles nothing.
   */
  public double add(String label, String statedType, String unit) {
    ChannelType type = ChannelTypes.ofName(statedType).orElse(ChannelType.EEG);
    return type == ChannelType.EEG ? add(label, unit) : add(label, type, unit);
  }

  /** Takes the type that a label shows, which is reported unless anyone would expect it. */
  public void judgeByLabel(int index, ChannelType type) {
    judge(index, type, type == ChannelTypes.ofPlainLabel(get(index).label()) ? "" : BY_LABEL);
  }

  /** Takes a type that was worked out, for a reason that the user is told. */
  public void judge(int index, ChannelType type, String reason) {
    Slot slot = slots.get(index);
    String unit = slot.statedUnit.replace("uV^2", "µV²");
    boolean voltage =
        Units.microvoltsPer(unit).isPresent() || (isElectrode(type) && Units.isMissing(unit));
    boolean unfit = type == ChannelType.EEG && !voltage;
    Channel old = slot.channel;
    slot.channel =
        new Channel(
            old.label(),
            unfit ? ChannelType.OTHER : type,
            voltage ? Channel.MICROVOLTS : unit,
            old.bad(),
            old.railLow(),
            old.railHigh(),
            old.position());
    if (unfit) {
      slot.reason = OUTPUT_UNITS.contains(unit) ? "" : "in a unit that is no voltage";
    } else {
      slot.reason = type == ChannelType.EEG ? "" : reason;
    }
  }

  /** As {@link #judge}, but for good: labels and values are not asked again. */
  public void conclude(int index, ChannelType type, String reason) {
    judge(index, type, reason);
    slots.get(index).settled = true;
  }

  /** Takes a type that a header or sidecar states. Even so, only a voltage is EEG. */
  public void settle(int index, ChannelType type) {
    conclude(index, type, "");
  }

  /** Takes the user's type. An electrode's unit counts as missing if it is no voltage. */
  public void overrule(int index, ChannelType type) {
    Slot slot = slots.get(index);
    if (isElectrode(type) && Units.microvoltsPer(slot.statedUnit).isEmpty()) {
      slot.statedUnit = "";
    }
    settle(index, type);
  }

  public boolean isSettled(int index) {
    return slots.get(index).settled;
  }

  public boolean statesVoltage(int index) {
    return Units.microvoltsPer(slots.get(index).statedUnit).isPresent();
  }

  /** Whether its label is only its number. */
  public boolean isNameless(int index) {
    return slots.get(index).nameless;
  }

  /** Gives each channel the position under its index in {@code layout}, if there is one. */
  public void place(Layout layout) {
    for (int index = 0; index < slots.size(); index++) {
      Position position = layout.positions().get(Integer.toString(index));
      change(index, channel -> channel.withPosition(position));
    }
  }

  public int size() {
    return slots.size();
  }

  public Channel get(int index) {
    return slots.get(index).channel;
  }

  public List<Channel> all() {
    return slots.stream().map(slot -> slot.channel).toList();
  }

  public void change(int index, UnaryOperator<Channel> change) {
    slots.get(index).channel = change.apply(get(index));
  }

  /** Rescales the electrodes and their rails to the user's unit, once all types are final. */
  FrameSource inForcedUnit(FrameSource stated) {
    double[] factors = slots.stream().mapToDouble(this::forcedFactor).toArray();
    if (Arrays.stream(factors).allMatch(factor -> factor == 1)) {
      return stated;
    }
    for (int index = 0; index < factors.length; index++) {
      Calibration scale = Calibration.of(factors[index]);
      change(index, old -> old.withRails(scale.apply(old.railLow()), scale.apply(old.railHigh())));
    }
    return (first, frames, target, offset) -> {
      stated.read(first, frames, target, offset);
      for (int i = 0; i < frames * factors.length; i++) {
        target[offset + i] = (float) (target[offset + i] * factors[i % factors.length]);
      }
    };
  }

  private double forcedFactor(Slot slot) {
    double stated = Units.microvoltsPer(slot.statedUnit).orElse(1);
    boolean applies = isElectrode(slot.channel.type()) && isVoltage(slot);
    return applies ? forcedMicrovolts.orElse(stated) / stated : 1;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    decisions().ifPresent(warnings::add);
    String cure = " is taken as µV; if that is wrong, add --unit";
    List<String> unitless = labels(slot -> isVoltage(slot) && Units.isMissing(slot.statedUnit));
    if (forcedMicrovolts.isEmpty() && !unitless.isEmpty()) {
      warnings.add("the missing unit of " + Labels.some(unitless) + cure);
    }
    List<String> mangled = labels(slot -> Units.isMangled(slot.statedUnit));
    if (forcedMicrovolts.isEmpty() && !mangled.isEmpty()) {
      warnings.add("the garbled unit of " + Labels.some(mangled) + cure);
    }
    Set<String> seen = new HashSet<>();
    List<String> repeated =
        labels(slot -> !seen.add(slot.channel.label())).stream().distinct().toList();
    if (!repeated.isEmpty()) {
      warnings.add(
          "more than one channel is called "
              + Labels.some(repeated)
              + "; the label selects the first");
    }
    return warnings;
  }

  /** One line on every channel that is not EEG, unless each of them plainly says so itself. */
  private Optional<String> decisions() {
    if (slots.stream().allMatch(slot -> slot.reason.isEmpty())) {
      return Optional.empty();
    }
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    for (Slot slot : slots) {
      if (slot.channel.type() != ChannelType.EEG) {
        String usual = slot.settled ? "as stated" : BY_LABEL;
        byReason
            .computeIfAbsent(slot.reason.isEmpty() ? usual : slot.reason, _ -> new ArrayList<>())
            .add(slot.channel.label());
      }
    }
    return Optional.of(
        "taken for EEG: %s of %s channels, and not %s; if that is wrong, add --types LABEL=eeg"
            .formatted(
                labels(slot -> slot.channel.type() == ChannelType.EEG).size(),
                slots.size(),
                byReason.entrySet().stream()
                    .map(group -> Labels.some(group.getValue()) + " (" + group.getKey() + ")")
                    .collect(Collectors.joining(", "))));
  }

  private List<String> labels(Predicate<Slot> test) {
    return slots.stream().filter(test).map(slot -> slot.channel.label()).toList();
  }

  private static boolean isVoltage(Slot slot) {
    return slot.channel.unit().equals(Channel.MICROVOLTS);
  }

  private static boolean isElectrode(ChannelType type) {
    return type != ChannelType.TRIGGER && type != ChannelType.OTHER;
  }
}

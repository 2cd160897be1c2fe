package dev.trough.bridge.internal.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trough.bridge.internal.protocol.Protocol.Cue;
import dev.trough.bridge.run.TriggerPlan;
import dev.trough.bridge.stage.TriggerRule;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.internal.trigger.SignalGates;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A rule such as {@code trough:Oz}, as a protocol with one condition. */
public final class ShortForm {
  private static final double TROUGH_DEGREES = 180;
  private static final double FULL_TURN_DEGREES = 360;

  private final TriggerPlan plan;
  private final Band band;

  private ShortForm(TriggerPlan plan, Band band) {
    this.plan = plan;
    this.band = band;
  }

  /** {@code delta} is the band where the plan names none. */
  public static Protocol of(TriggerPlan plan, Band delta) {
    return new ShortForm(plan, plan.band().orElse(delta)).parse();
  }

  /** A rule as a protocol's file would say it, so that its keys can be changed. */
  static JsonNode document(Protocol rule) {
    ObjectNode document = JsonNodeFactory.instance.objectNode().put("seed", rule.seed());
    rule.weights().keySet().forEach(label -> document.putObject("signal").put("channel", label));
    ObjectNode gate = document.putObject("gate").put("confidence", rule.gates().confidence());
    Optional.ofNullable(rule.gates().mssZ()).ifPresent(z -> gate.put("mss-z", z.least() + ":"));
    ObjectNode condition = document.putObject("condition").put("name", rule.name());
    if (rule.followsPhase()) {
      condition.put("phase", rule.conditions().getFirst().degrees());
    }
    return document;
  }

  private Protocol parse() {
    String[] kindAndRest = plan.rule().split(":", 2);
    String kind = kindAndRest[0].strip().toLowerCase(Locale.ROOT);
    String rest = kindAndRest.length > 1 ? kindAndRest[1] : "";
    Optional<TriggerRule.Factory> own = plan.ownRule();
    if (own.isPresent()) {
      String[] labelAndArgument = rest.split(":", 2);
      Cue cue = new Cue.Rule(own.get(), labelAndArgument.length > 1 ? labelAndArgument[1] : "");
      Double confidence = plan.confidence().stream().boxed().findAny().orElse(null);
      return protocol(labelAndArgument[0], Double.NaN, SignalGates.of(confidence, null), cue);
    }
    // A label may itself hold a colon.
    int labelEnd = kind.equals("trough") ? rest.length() : rest.lastIndexOf(':');
    if (labelEnd <= 0) {
      throw malformed();
    }
    String label = rest.substring(0, labelEnd);
    double confidence = plan.confidence().orElse(TriggerPlan.DEFAULT_CONFIDENCE);
    SignalGates sure = SignalGates.of(confidence, null);
    return switch (kind) {
      case "trough" -> protocol(label, TROUGH_DEGREES, sure, new Cue.Gates());
      case "phase" ->
          protocol(
              label,
              (lastNumber() % FULL_TURN_DEGREES + FULL_TURN_DEGREES) % FULL_TURN_DEGREES,
              sure,
              new Cue.Gates());
      case "mss" -> {
        SignalGates.Range above = new SignalGates.Range(lastNumber(), Double.POSITIVE_INFINITY);
        yield protocol(label, Double.NaN, SignalGates.of(confidence, above), new Cue.MssRise());
      }
      default -> throw malformed();
    };
  }

  private Protocol protocol(String label, double degrees, SignalGates gates, Cue cue) {
    Protocol.Aim aim = Double.isNaN(degrees) ? Protocol.Aim.NONE : Protocol.Aim.FIXED;
    return new Protocol(
        plan.rule(),
        0,
        label.isEmpty() ? Map.of() : Map.of(label, 1.0),
        false,
        band,
        gates,
        cue,
        new SignalGates.Range(0, 0),
        false,
        null,
        List.of(
            new Protocol.Condition(
                plan.rule(), aim, degrees, plan.code(), Protocol.ENDLESS, false, List.of(0.0))),
        List.of(new Protocol.Block(List.of(0), Double.POSITIVE_INFINITY, Protocol.ENDLESS, 0)),
        true);
  }

  private double lastNumber() {
    String number = plan.rule().substring(plan.rule().lastIndexOf(':') + 1).strip();
    if (!number.matches("[-+]?(\\d{1,9}(\\.\\d*)?|\\.\\d+)")) {
      throw malformed();
    }
    return Double.parseDouble(number);
  }

  private BadInputException malformed() {
    return new BadInputException(
        "'"
            + plan.rule()
            + "' is not a trigger rule; write trough:Oz, phase:Oz:DEGREES or mss:Oz:Z, or a"
            + " plug-in's rule that 'trough devices' lists");
  }
}

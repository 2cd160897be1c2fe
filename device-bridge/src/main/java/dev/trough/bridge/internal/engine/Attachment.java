package dev.trough.bridge.internal.engine;

import dev.trough.bridge.internal.context.RunContext;
import dev.trough.bridge.internal.process.OutputFeed;
import dev.trough.bridge.internal.process.Tap;
import dev.trough.bridge.internal.ring.RingAgent;
import dev.trough.bridge.internal.ring.SignalRing;
import dev.trough.bridge.internal.trigger.Veto;
import dev.trough.bridge.run.Count;
import dev.trough.bridge.stage.LiveSetup;
import dev.trough.bridge.stage.LiveStage;
import dev.trough.bridge.stage.MarkerWriter;
import dev.trough.bridge.stage.Panel;
import dev.trough.bridge.stage.Signal;
import dev.trough.bridge.stage.SignalReader;
import dev.trough.bridge.stage.TriggerHold;
import dev.trough.core.BadInputException;
import dev.trough.core.Frame;
import dev.trough.core.PipelineSettings;
import dev.trough.core.signal.SignalInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One feature's view of a run. Once closed it adds nothing, should the feature come back late. */
final class Attachment implements LiveSetup {
  private static final double TAP_SECONDS = 4;

  final List<Panel> panels = new ArrayList<>();
  final List<Consumer<Conclusion>> reporters = new ArrayList<>();

  private final Processing processing;
  private final Source source;
  private final PipelineSettings settings;
  private final RunContext context;
  private boolean closed;

  Attachment(Processing processing, Source source, PipelineSettings settings, RunContext context) {
    this.processing = processing;
    this.source = source;
    this.settings = settings;
    this.context = context;
  }

  synchronized void close() {
    closed = true;
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("a feature can add to a run only while it attaches");
    }
  }

  @Override
  public SignalInfo rawInfo() {
    return source.info;
  }

  @Override
  public SignalInfo inputInfo() {
    return processing.inputInfo();
  }

  @Override
  public SignalInfo info() {
    return processing.info();
  }

  @Override
  public int delaySamples() {
    return processing.delaySamples();
  }

  @Override
  public PipelineSettings settings() {
    return settings;
  }

  @Override
  public synchronized void add(LiveStage stage) {
    requireOpen();
    processing.stages.add(Objects.requireNonNull(stage));
  }

  @Override
  public MarkerWriter markers() {
    return processing.markers;
  }

  @Override
  public synchronized TriggerHold triggerHold(String reason) {
    requireOpen();
    TriggerHold hold = new TriggerHold(reason);
    Veto veto = new Veto(reason, Veto.Kind.HELD);
    if (processing.triggering != null) {
      processing.triggering.gate().add(() -> hold.isHeld() ? veto : null);
    }
    return hold;
  }

  @Override
  public synchronized AtomicLong counter(String name) {
    requireOpen();
    if (Stream.of(Count.values()).anyMatch(count -> count.key().equals(name))) {
      throw new BadInputException("the run has a counter '" + name + "'; give yours another name");
    }
    return processing.counter(name);
  }

  @Override
  public synchronized Frame publish(List<String> labels, String unit) {
    requireOpen();
    OutputFeed outputs = processing.outputs;
    return outputs == null ? new Frame(labels.size()) : outputs.publish(labels, unit);
  }

  @Override
  public synchronized void tap(String name, SignalReader reader, Signal... signals) {
    requireOpen();
    int values =
        Arrays.stream(signals)
            .mapToInt(signal -> (signal == Signal.INPUT ? inputInfo() : info()).channelCount())
            .sum();
    SignalRing ring = processing.ring(values, TAP_SECONDS, name + "Drops");
    add(new Tap(ring, signals));
    processing.taps.add(new RingAgent(name, ring, reader));
  }

  @Override
  public synchronized void tapRaw(String name, SignalReader reader) {
    requireOpen();
    SignalRing ring =
        new SignalRing(
            source.info.channelCount(),
            source.frames(Source.SLACK_SECONDS),
            context.counters().named(name + "Drops"));
    source.rings.add(ring);
    processing.rawTaps.add(new RingAgent(name, ring, reader));
  }

  @Override
  public synchronized void panel(Panel panel) {
    requireOpen();
    panels.add(panel);
  }

  @Override
  public synchronized void atEnd(Consumer<Conclusion> reporter) {
    requireOpen();
    reporters.add(reporter);
  }

  @Override
  public void warn(String causeAndCure) {
    context.notices().post(causeAndCure);
  }
}

package dev.trough.bridge.run;

import dev.trough.bridge.device.Amplifier;
import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.SyncBox;
import dev.trough.bridge.file.BidsTarget;
import dev.trough.bridge.plugin.Catalogue;
import dev.trough.bridge.stage.LiveFeature;
import dev.trough.bridge.stage.Signal;
import dev.trough.core.BadInputException;
import dev.trough.core.PipelineSettings;
import dev.trough.core.internal.Ranges;
import dev.trough.core.internal.pipeline.OutputSignal;
import dev.trough.core.signal.Polarity;
import dev.trough.formats.internal.bids.BidsLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that a run is to do. It is immutable, and making it touches no device and writes no file. */
public final class RunPlan {
  private static final double LONGEST_SECONDS = 1e8;
  private static final double LONGEST_WARM_UP_SECONDS = 600;

  private final Builder given;

  private RunPlan(Builder given) {
    this.given = given;
  }

  /**
   * Begins a plan for the amplifier at this URI, such as {@code rda://10.0.0.2} or {@code
   * file:rest.edf}.
   */
  public static Builder from(String uri) {
    DeviceUri parsed = DeviceUri.parse(uri);
    return from(uri, host -> Catalogue.standard().amplifier(parsed, host));
  }

  /**
   * Begins a plan for an amplifier of one's own. The name is a URI, by which messages refer to it.
   */
  public static Builder from(String name, Function<Host, Amplifier> amplifier) {
    return new Builder(name, amplifier);
  }

  public String sourceName() {
    return given.sourceName;
  }

  public Function<Host, Amplifier> source() {
    return given.source;
  }

  public List<String> labels() {
    return given.labels;
  }

  public Optional<Polarity> polarity() {
    return Optional.ofNullable(given.polarity);
  }

  public Optional<Path> positions() {
    return Optional.ofNullable(given.positions);
  }

  public Optional<Function<Host, SyncBox>> sync() {
    return Optional.ofNullable(given.sync);
  }

  public Duration syncOffset() {
    return given.syncOffset;
  }

  public PipelineSettings settings() {
    return given.settings;
  }

  public boolean warnsOfMains() {
    return given.warnsOfMains;
  }

  public Optional<TriggerPlan> triggers() {
    return Optional.ofNullable(given.triggers);
  }

  public List<LiveFeature> features() {
    return given.features;
  }

  public Optional<Path> rawFile() {
    return Optional.ofNullable(given.rawFile);
  }

  public boolean recordsOnDemand() {
    return given.recordsOnDemand;
  }

  public GapFill gapFill() {
    return given.gapFill;
  }

  public Optional<Path> outputFile() {
    return Optional.ofNullable(given.outputFile)
        .or(
            () ->
                bids()
                    .filter(BidsTarget::hasDerivative)
                    .map(
                        target ->
                            new BidsLayout(target)
                                .derivativeOf(rawFile().orElseThrow(), outputSignal().name())));
  }

  public Optional<BidsTarget> bids() {
    return Optional.ofNullable(given.bids);
  }

  public Optional<String> lslName() {
    return Optional.ofNullable(given.lslName);
  }

  public Signal outputSignal() {
    return given.outputSignal;
  }

  public Optional<Path> summaryFile() {
    return Optional.ofNullable(given.summaryFile);
  }

  public boolean overwrites() {
    return given.overwrites;
  }

  public Optional<Duration> length() {
    return Optional.ofNullable(given.length);
  }

  public Idle idle() {
    return given.idle;
  }

  public Duration warmUp() {
    return given.warmUp;
  }

  public RunListener listener() {
    return given.listener;
  }

  public Map<String, Object> notes() {
    return given.notes;
  }

  /** Collects a plan. Values that are out of range are refused with a {@link BadInputException}. */
  public static final class Builder implements Cloneable {
    private final String sourceName;
    private final Function<Host, Amplifier> source;
    private List<String> labels = List.of();
    private @Nullable Polarity polarity;
    private @Nullable Path positions;
    private @Nullable Function<Host, SyncBox> sync;
    private Duration syncOffset = Duration.ZERO;
    private PipelineSettings settings = PipelineSettings.DEFAULTS;
    private boolean warnsOfMains = true;
    private @Nullable TriggerPlan triggers;
    private List<LiveFeature> features = List.of();
    private @Nullable Path rawFile;
    private @Nullable BidsTarget bids;
    private boolean recordsOnDemand;
    private GapFill gapFill = GapFill.NAN;
    private @Nullable Path outputFile;
    private @Nullable String lslName;
    private Signal outputSignal = Signal.MSS;
    private @Nullable Path summaryFile;
    private boolean overwrites;
    private @Nullable Duration length;
    private Idle idle = Idle.BLOCK;
    private Duration warmUp = Duration.ofSeconds(20);
    private RunListener listener = new RunListener() {};
    private Map<String, Object> notes = Map.of();

    private Builder(String sourceName, Function<Host, Amplifier> source) {
      this.sourceName = sourceName;
      this.source = source;
    }

    /** Names the amplifier's channels, in order. An empty name skips one. */
    public Builder labels(List<String> names) {
      labels = List.copyOf(names);
      return this;
    }

    /** Says which way up the source delivers its signal. An inverted one is turned over. */
    public Builder polarity(Polarity delivered) {
      polarity = delivered;
      return this;
    }

    /** A file of electrode positions, which are matched by label. */
    public Builder positions(Path file) {
      positions = file;
      return this;
    }

    /** Makes markers of the events of the sync box at this URI. */
    public Builder sync(String uri) {
      DeviceUri parsed = DeviceUri.parse(uri);
      return sync(host -> Catalogue.standard().syncBox(parsed, host));
    }

    public Builder sync(Function<Host, SyncBox> box) {
      sync = box;
      return this;
    }

    /** Places those events this much later: the amplifier's latency. */
    public Builder syncOffset(Duration offset) {
      Ranges.within("the sync offset in ms", offset.toNanos() / 1e6, -1000, 1000);
      syncOffset = offset;
      return this;
    }

    public Builder settings(PipelineSettings pipeline) {
      settings = pipeline;
      return this;
    }

    /** Whether to say so if mains is strong and not removed. It is on at first. */
    public Builder warnOfMains(boolean warns) {
      warnsOfMains = warns;
      return this;
    }

    public Builder triggers(TriggerPlan plan) {
      triggers = plan;
      return this;
    }

    public Builder add(LiveFeature feature) {
      features = Stream.concat(features.stream(), Stream.of(feature)).toList();
      return this;
    }

    /** Records the raw samples, all markers and the trigger rows under this BrainVision header. */
    public Builder record(Path header) {
      rawFile = header;
      bids = null;
      return this;
    }

    /**
     * Records as the next run in a BIDS data set, with the output signal as its derivative unless
     * {@link #output} names a file. It looks at the folder now, to check it and to number the run.
     */
    public Builder record(BidsTarget target) throws IOException {
      BidsLayout layout = new BidsLayout(target);
      layout.check();
      rawFile = layout.nextHeader();
      bids = target;
      return this;
    }

    /** Lets {@link RunControl#startRecording} work in a run that names no raw file. */
    public Builder recordOnDemand() {
      recordsOnDemand = true;
      return this;
    }

    public Builder gapFill(GapFill fill) {
      gapFill = fill;
      return this;
    }

    /** Records the output signal. */
    public Builder output(Path header) {
      outputFile = header;
      return this;
    }

    /** Publishes the output signal on LSL, with {@code NAME-markers} and {@code NAME-triggers}. */
    public Builder lsl(String name) {
      lslName = name;
      return this;
    }

    /** The MSS, as at first, or the delta phase, the gamma power or the phase confidence. */
    public Builder outputSignal(Signal signal) {
      if (Stream.of(OutputSignal.values()).noneMatch(known -> known.name().equals(signal.name()))) {
        throw new BadInputException(signal + " cannot be the output; read it with a tap");
      }
      outputSignal = signal;
      return this;
    }

    /** Writes the summary here at the end, as JSON. */
    public Builder summary(Path file) {
      summaryFile = file;
      return this;
    }

    /** Replaces the named files if they exist, unless another run is writing them. */
    public Builder overwrite() {
      overwrites = true;
      return this;
    }

    /** Ends the run after this much signal. */
    public Builder length(Duration signal) {
      Ranges.within("the run's length in s", signal.toMillis() / 1e3, 0.001, LONGEST_SECONDS);
      length = signal;
      return this;
    }

    public Builder idle(Idle how) {
      idle = how;
      return this;
    }

    /** The longest wait for the compiler; 20 s at first. Zero starts cold. */
    public Builder warmUp(Duration longest) {
      Ranges.within("the warm-up in s", longest.toMillis() / 1e3, 0, LONGEST_WARM_UP_SECONDS);
      warmUp = longest;
      return this;
    }

    public Builder listener(RunListener hearer) {
      listener = hearer;
      return this;
    }

    /** What the summary and the sidecars keep as {@code settings}. It must be fit for JSON. */
    public Builder notes(Map<String, Object> settingsByName) {
      notes = Collections.unmodifiableMap(new TreeMap<>(settingsByName));
      return this;
    }

    public RunPlan build() {
      try {
        return new RunPlan((Builder) clone());
      } catch (CloneNotSupportedException impossible) {
        throw new IllegalStateException(impossible);
      }
    }
  }
}

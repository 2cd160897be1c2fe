package dev.trough.analysis.cones;

import dev.trough.analysis.cones.ConeFindings.BandMaps;
import dev.trough.analysis.cones.ConeFindings.Chance;
import dev.trough.analysis.cones.ConeFindings.Component;
import dev.trough.analysis.cones.ConeFindings.Electrode;
import dev.trough.analysis.cones.ConeFindings.Rates;
import dev.trough.analysis.cones.ConeFindings.Second;
import dev.trough.analysis.cones.WindowCounter.Window;
import dev.trough.analysis.numeric.Statistics;
import dev.trough.analysis.report.Text;
import dev.trough.core.BadInputException;
import dev.trough.core.Band;
import dev.trough.core.internal.cones.ConeCounter;
import dev.trough.core.internal.cones.ConeCounts;
import dev.trough.core.internal.cones.ElectrodeMesh;
import dev.trough.core.internal.cones.ElectrodeMesh.Role;
import dev.trough.core.internal.cones.NetCheck;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.Recording;
import dev.trough.formats.internal.stretch.Stretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Maps the phase cones of a recording, second by second (Ramon et al. 2018). */
public final class ConeAnalysis {
  private static final int COMPONENTS_SHOWN = 9;
  private static final long MOST_VALUES_PER_BAND = 5_000_000;

  /** A noisy electrode has a phase of its own, and would pass for an apex all the time. */
  private static final double NOISY_RATIO = 5;

  /** The neighbour to compare with: a small patch of strong rhythm is no noise. */
  private static final double SECOND_OF_SIX = 0.8;

  /** The place in time of one map. */
  private record Slot(int event, int offset, double startSeconds) {}

  private final Recording recording;
  private final ConeSettings settings;
  private final Consumer<String> warn;
  private final double rateHz;
  private final List<Band> bands;
  private final ElectrodeMesh mesh;
  private final List<Component> components;
  private final Preprocessor source;
  private final ShuffledBaseline baseline;

  /** The channels are the recording's own, with positions and any marks of being bad. */
  public ConeAnalysis(
      Recording recording, List<Channel> channels, ConeSettings settings, Consumer<String> warn) {
    this.recording = recording;
    this.settings = settings;
    this.warn = warn;
    rateHz = recording.info().rateHz();
    ElectrodeMesh asGiven = NetCheck.mesh(channels, settings.neighbours(), warn);
    bands = NetCheck.usable(settings.bands(), rateHz, warn);
    settings.zone().forEach(recording.info()::indexOf);
    Survey survey =
        new Survey(recording, new Preprocessor(recording, settings.broadBand(), List.of()));
    mesh = NetCheck.mesh(withoutBad(asGiven, survey), settings.neighbours(), _ -> {});
    int[] used =
        IntStream.range(0, channels.size()).filter(at -> mesh.role(at) != Role.LEFT_OUT).toArray();
    components = components(survey, used);
    List<double[]> dropped =
        components.stream().filter(Component::dropped).map(Component::weights).toList();
    source = new Preprocessor(recording, settings.broadBand(), dropped);
    baseline = new ShuffledBaseline(mesh, survey.pool(used), rateHz);
  }

  /**
   * The seconds around each event, or every second when there is none. The mains that was removed
   * is only passed on.
   */
  public ConeFindings map(List<Double> eventSeconds, double mainsHz) {
    List<Slot> slots = slots(eventSeconds);
    List<Electrode> electrodes = new ArrayList<>();
    for (Channel channel : mesh.channels()) {
      electrodes.add(
          new Electrode(channel.label(), mesh.role(electrodes.size()), channel.position()));
    }
    List<BandMaps> maps =
        bands.stream().map(band -> map(band, slots, !eventSeconds.isEmpty())).toList();
    return new ConeFindings(
        electrodes, mesh.spacingMillimetres(), mainsHz, eventSeconds, components, maps);
  }

  private List<Channel> withoutBad(ElectrodeMesh given, Survey survey) {
    List<Channel> channels = new ArrayList<>(given.channels());
    List<String> found = new ArrayList<>();
    for (int channel = 0; channel < channels.size(); channel++) {
      double own = survey.roughness(channel);
      double around =
          Statistics.quantile(
              Arrays.stream(given.neighbours(channel))
                  .mapToDouble(survey::roughness)
                  .filter(roughness -> roughness > 0)
                  .toArray(),
              SECOND_OF_SIX);
      if (given.role(channel) != Role.LEFT_OUT && (!(own > 0) || own > NOISY_RATIO * around)) {
        found.add(channels.get(channel).label());
        channels.set(channel, channels.get(channel).withBad(true));
      }
    }
    if (!found.isEmpty()) {
      warn.accept("flat, lost or noisy, so left out of the cones: " + Labels.some(found));
    }
    return channels;
  }

  private List<Component> components(Survey survey, int[] used) {
    List<Integer> dropped = settings.droppedComponents();
    if (dropped.stream().anyMatch(number -> number < 1 || number > used.length)) {
      throw new BadInputException(
          "there is no such principal component; choose from 1 to " + used.length);
    }
    int count = Math.max(COMPONENTS_SHOWN, dropped.isEmpty() ? 0 : Collections.max(dropped));
    return survey.components(used, count, dropped).stream()
        .filter(component -> component.dropped() || component.number() <= COMPONENTS_SHOWN)
        .toList();
  }

  private List<Slot> slots(List<Double> eventSeconds) {
    // A last part of a second gets a map only if it is most of one.
    long wholeSeconds = Math.max(1, Math.round(recording.samples() / rateHz));
    long count =
        eventSeconds.isEmpty()
            ? wholeSeconds
            : (long) eventSeconds.size() * (settings.secondsBefore() + settings.secondsAfter());
    long most = MOST_VALUES_PER_BAND / mesh.channels().size();
    if (count > most) {
      throw new BadInputException(
          Text.format(
              "%d maps are more than the %d allowed for this net; use fewer events or seconds",
              count, most));
    }
    if (eventSeconds.isEmpty()) {
      return IntStream.range(0, (int) count).mapToObj(at -> new Slot(0, at, at)).toList();
    }
    List<Slot> slots = new ArrayList<>();
    for (int event = 0; event < eventSeconds.size(); event++) {
      for (int offset = -settings.secondsBefore(); offset < settings.secondsAfter(); offset++) {
        slots.add(new Slot(event, offset, eventSeconds.get(event) + offset));
      }
    }
    return slots;
  }

  private BandMaps map(Band band, List<Slot> slots, boolean aroundEvents) {
    int channels = mesh.channels().size();
    ConeCounter counter = new ConeCounter(mesh, band, rateHz, settings.criteria());
    List<Window> windows = slots.stream().map(this::window).toList();
    List<Window> inOrder =
        windows.stream()
            .sorted(Comparator.comparingLong(Window::start).thenComparingLong(Window::end))
            .toList();
    WindowCounter pass = new WindowCounter(source, counter, Math.round(rateHz));
    Stretch.allOf(recording).forEach(stretch -> pass.count(inOrder, stretch));

    ConeCounts total = new ConeCounts(channels);
    Map<Integer, ConeCounts> byOffset = new TreeMap<>();
    List<Second> seconds = new ArrayList<>();
    for (int index = 0; index < slots.size(); index++) {
      Slot slot = slots.get(index);
      ConeCounts counts = windows.get(index).counts();
      total.add(counts);
      if (aroundEvents) {
        byOffset.computeIfAbsent(slot.offset(), _ -> new ConeCounts(channels)).add(counts);
      }
      seconds.add(
          new Second(slot.event(), slot.offset(), slot.startSeconds(), Rates.of(counts, channels)));
    }
    List<Second> means = new ArrayList<>();
    byOffset.forEach(
        (offset, sum) -> means.add(new Second(0, offset, offset, Rates.of(sum, channels))));
    Rates overall = Rates.of(total, channels);
    int[] zone = zone(band, overall);
    Chance chance =
        new SurrogateTest(source, counter, channels, rateHz)
            .run(
                joined(inOrder),
                Stretch.allOf(recording),
                settings.surrogates(),
                settings.testedSeconds());
    if (chance.draws() > 0 && Double.isNaN(Statistics.quantile(chance.correctedP(), 0))) {
      warn.accept(
          "no "
              + SurrogateTest.PIECE_SECONDS
              + " s in a row were examined at "
              + NetCheck.name(band)
              + " Hz, so there is no p; map more seconds, or leave out less");
    }
    return new BandMaps(
        NetCheck.name(band),
        band.centreHz(),
        seconds,
        means,
        overall,
        zone,
        baseline.measure(counter, zone, settings.shuffles()),
        chance);
  }

  private static List<Stretch> joined(List<Window> inOrder) {
    List<Stretch> joined = new ArrayList<>();
    for (Window window : inOrder) {
      boolean continues = !joined.isEmpty() && joined.getLast().end() >= window.start();
      long start = continues ? joined.removeLast().start() : window.start();
      joined.add(new Stretch(start, window.end()));
    }
    return joined;
  }

  private Window window(Slot slot) {
    return new Window(
        Math.round(slot.startSeconds() * rateHz),
        Math.round((slot.startSeconds() + 1) * rateHz),
        new ConeCounts(mesh.channels().size()));
  }

  private int[] zone(Band band, Rates overall) {
    int busiest =
        overall
            .busiest()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "no unbroken signal is as long as the filter for "
                            + NetCheck.name(band)
                            + " Hz; use a longer recording or a higher band"));
    if (settings.zone().isEmpty()) {
      return IntStream.concat(IntStream.of(busiest), Arrays.stream(mesh.neighbours(busiest)))
          .filter(channel -> mesh.role(channel) == Role.INNER)
          .toArray();
    }
    int[] zone = settings.zone().stream().mapToInt(recording.info()::indexOf).distinct().toArray();
    if (Arrays.stream(zone).anyMatch(channel -> mesh.role(channel) != Role.INNER)) {
      warn.accept("the zone's electrodes that are on an edge or left out do not enter its mean");
    }
    return zone;
  }
}

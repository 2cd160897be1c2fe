package dev.trough.bench.artefacts;

import dev.trough.analysis.report.Text;
import dev.trough.bridge.file.Recordings;
import dev.trough.core.internal.artefact.Artefact;
import dev.trough.core.internal.label.Labels;
import dev.trough.core.internal.layout.TenTen;
import dev.trough.core.internal.signal.MemoryRecording;
import dev.trough.core.signal.Channel;
import dev.trough.core.signal.ChannelType;
import dev.trough.core.signal.Marker;
import dev.trough.core.signal.Position;
import dev.trough.core.signal.Recording;
import dev.trough.core.signal.SignalInfo;
import dev.trough.fixtures.PlantedArtefact;
import dev.trough.fixtures.PlantedArtefact.Kind;
import dev.trough.fixtures.Python;
import dev.trough.fixtures.SharedData;
import dev.trough.fixtures.epilepsy.PlantedSpike;
import dev.trough.formats.internal.usable.ArtefactSearch;
import dev.trough.formats.internal.usable.Episode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The artefact detector on planted and real artefacts, beside MNE. */
public final class ArtefactsSuite {
  private static final List<String> BACKGROUNDS =
      List.of(
          "rest/S001R02.edf",
          "rest/S002R02.edf",
          "rest/S003R02.edf",
          "rest/S026R02.edf",
          "rest500/Subject03_1.edf",
          "rest500/Subject05_1.edf");
  private static final double BACKGROUND_SECONDS = 60;
  private static final double SPACING_SECONDS = 11;
  private static final int PLANTED = 5;

  /** Time further than this from whatever was planted counts as false. */
  private static final double MARGIN_SECONDS = 0.5;

  private static final String OPENBCI = "openbci/OpenBCI_GUI-v6-blinks-jawClench-alpha.txt";

  // Model-labelled, from plots of the traces.
  private static final List<Time> CLENCHES =
      times("8.4 9.6 10 11.2 11.6 12.6 13 14.2 82 82.8 83.2 84 84.4 85.3");
  private static final List<Time> BLINK_TRAINS = times("4.9 6.3 15.3 16.5 79.5 80.9");
  private static final Time RELAXED = new Time(19, 75);

  private record Time(double from, double to) {
    double within(List<Time> others) {
      return others.stream()
          .mapToDouble(it -> Math.max(0, Math.min(to, it.to) - Math.max(from, it.from)))
          .sum();
    }
  }

  private record Eeg(SignalInfo info, float[] frames) {
    static Eeg read(String name, double mostSeconds, Predicate<Channel> wanted) {
      try (Recording recording = Recordings.open(SharedData.path(name))) {
        List<Channel> all = recording.info().channels();
        int[] kept =
            IntStream.range(0, all.size())
                .filter(i -> all.get(i).type() == ChannelType.EEG && wanted.test(all.get(i)))
                .toArray();
        int samples =
            (int) Math.min((double) recording.samples(), mostSeconds * recording.info().rateHz());
        float[] whole = new float[samples * all.size()];
        recording.read(whole, samples);
        float[] frames = new float[samples * kept.length];
        for (int at = 0; at < frames.length; at++) {
          frames[at] = whole[at / kept.length * all.size() + kept[at % kept.length]];
        }
        return new Eeg(
            new SignalInfo(
                IntStream.of(kept).mapToObj(all::get).toList(), recording.info().rateHz()),
            frames);
      }
    }

    List<Time> found(Artefact kind) {
      List<Marker> markers = ArtefactSearch.in(new MemoryRecording(info, frames, List.of()));
      return Episode.of(markers).stream()
          .filter(episode -> episode.name().equals(kind.words()))
          .map(
              it ->
                  new Time(
                      it.stretch().start() / info.rateHz(), it.stretch().end() / info.rateHz()))
          .toList();
    }
  }

  private record Trial(Eeg eeg, List<Time> planted) {}

  private ArtefactsSuite() {}

  public static void main(String[] arguments) throws IOException {
    if (!SharedData.isPresent()) {
      System.out.println("Skipped: the public recordings are not in ../shared/data.");
      return;
    }
    List<Eeg> backgrounds =
        BACKGROUNDS.stream().map(name -> Eeg.read(name, BACKGROUND_SECONDS, _ -> true)).toList();
    System.out.println(
        "| Planted | Looked for | Trough: found | other time | MNE: found | other time |\n"
            + "|---|---|---|---|---|---|");
    for (int microvolts : new int[] {5, 10, 20, 40}) {
      row(
          "muscle, " + microvolts + " µV RMS",
          Artefact.MUSCLE,
          plant(backgrounds, Kind.MUSCLE, 1, microvolts));
    }
    row("40 Hz bursts, 20 µV", Artefact.MUSCLE, plant(backgrounds, Kind.GAMMA, 1, 20));
    row("nothing, at those times", Artefact.MUSCLE, plant(backgrounds, Kind.GAMMA, 1, 0));
    row("spikes, 200 µV", Artefact.MUSCLE, plantSpikes(backgrounds));
    row("blinks, 150 µV", Artefact.BLINK, plant(backgrounds, Kind.BLINK, 0.3, 150));
    row("movement, 600 µV", Artefact.MOVEMENT, plant(backgrounds, Kind.MOVEMENT, 1.5, 600));
    row("pops, 300 µV", Artefact.POP, plant(backgrounds, Kind.POP, 1, 300));
    real();
  }

  private static double onset(int index, SplittableRandom random) {
    return 5 + SPACING_SECONDS * index + random.nextDouble(4);
  }

  private static List<Trial> plant(
      List<Eeg> backgrounds, Kind kind, double seconds, double microvolts) {
    SplittableRandom random = new SplittableRandom(1);
    List<Trial> trials = new ArrayList<>();
    for (Eeg background : backgrounds) {
      Trial trial =
          new Trial(new Eeg(background.info, background.frames.clone()), new ArrayList<>());
      for (int i = 0; i < PLANTED; i++) {
        double onset = onset(i, random);
        new PlantedArtefact(kind, onset, seconds, microvolts)
            .addTo(
                trial.eeg.frames,
                gains(background.info, kind, random),
                background.info.rateHz(),
                random);
        trial.planted.add(new Time(onset, onset + seconds));
      }
      trials.add(trial);
    }
    return trials;
  }

  /** A pop has one electrode. The others fall off with the distance from theirs. */
  private static double[] gains(SignalInfo info, Kind kind, SplittableRandom random) {
    List<Channel> placed = TenTen.complete(info).channels();
    int centre = kind == Kind.BLINK ? info.indexOf("Fp1") : random.nextInt(placed.size());
    double reachMillimetres = kind == Kind.MOVEMENT ? 150 : 50;
    Position from = placed.get(centre).position();
    double[] gains = new double[placed.size()];
    for (int channel = 0; channel < gains.length; channel++) {
      Position at = placed.get(channel).position();
      if (kind != Kind.POP && from != null && at != null) {
        gains[channel] = Math.exp(-from.millimetresTo(at) / reachMillimetres);
      }
    }
    gains[centre] = 1;
    return gains;
  }

  private static List<Trial> plantSpikes(List<Eeg> backgrounds) {
    SplittableRandom random = new SplittableRandom(1);
    List<Trial> trials = new ArrayList<>();
    for (Eeg background : backgrounds) {
      Trial trial =
          new Trial(new Eeg(background.info, background.frames.clone()), new ArrayList<>());
      int channels = background.info.channelCount();
      for (int i = 0; i < PLANTED; i++) {
        double peak = onset(i, random);
        new PlantedSpike(peak, random.nextInt(channels), -200, random.nextDouble(20, 70), 2)
            .addTo(trial.eeg.frames, channels, background.info.rateHz());
        trial.planted.add(new Time(peak - 0.03, peak + 0.03));
      }
      trials.add(trial);
    }
    return trials;
  }

  private static void row(String name, Artefact kind, List<Trial> trials) throws IOException {
    List<Eeg> signals = trials.stream().map(Trial::eeg).toList();
    String peer = kind == Artefact.MUSCLE ? score(trials, byMne("muscle", signals)) : " | ";
    String ours = score(trials, signals.stream().map(eeg -> eeg.found(kind)).toList());
    System.out.println(Text.format("| %s | %s | %s | %s |", name, kind.words(), ours, peer));
  }

  private static String score(List<Trial> trials, List<List<Time>> found) {
    long hits = 0;
    double falseSeconds = 0;
    double otherSeconds = 0;
    for (int i = 0; i < trials.size(); i++) {
      hits += hits(trials.get(i).planted, found.get(i));
      List<Time> near =
          trials.get(i).planted.stream()
              .map(it -> new Time(it.from - MARGIN_SECONDS, it.to + MARGIN_SECONDS))
              .toList();
      falseSeconds +=
          found.get(i).stream().mapToDouble(it -> it.to - it.from - it.within(near)).sum();
      otherSeconds += BACKGROUND_SECONDS - new Time(0, BACKGROUND_SECONDS).within(near);
    }
    return Text.format(
        "%d of %d | %.1f %%", hits, PLANTED * trials.size(), 100 * falseSeconds / otherSeconds);
  }

  /** An artefact is found if a quarter of it is covered. */
  private static long hits(List<Time> truth, List<Time> found) {
    return truth.stream().filter(it -> it.within(found) >= (it.to - it.from) / 4).count();
  }

  private static void real() throws IOException {
    Eeg board = Eeg.read(OPENBCI, Double.POSITIVE_INFINITY, _ -> true);
    List<Time> ours = board.found(Artefact.MUSCLE);
    List<Time> theirs = byMne("muscle", List.of(board)).getFirst();
    List<Time> blinks = board.found(Artefact.BLINK);
    System.out.println(
        Text.format(
            "%nOpenBCI: Trough finds %d of %d clenches and MNE %d; of the relaxed %.0f s they call"
                + " %.1f s and %.1f s muscle. Trough finds %d of %d trains of blinks.",
            hits(CLENCHES, ours),
            CLENCHES.size(),
            hits(CLENCHES, theirs),
            RELAXED.to - RELAXED.from,
            RELAXED.within(ours),
            RELAXED.within(theirs),
            hits(BLINK_TRAINS, blinks),
            BLINK_TRAINS.size()));
    for (String name : List.of("rest/S001R01.edf", "rest/S005R01.edf", "rest/S026R01.edf")) {
      Eeg forehead = Eeg.read(name, BACKGROUND_SECONDS, it -> Labels.key(it.label()).equals("FP1"));
      List<Time> peaks = byMne("blinks", List.of(forehead)).getFirst();
      List<Time> found = Eeg.read(name, BACKGROUND_SECONDS, _ -> true).found(Artefact.BLINK);
      System.out.println(
          Text.format(
              "%s: Trough finds %d of MNE's %d blinks, and %d others.",
              name,
              hits(peaks, found),
              peaks.size(),
              found.stream().filter(it -> it.within(peaks) == 0).count()));
    }
  }

  private static List<List<Time>> byMne(String task, List<Eeg> signals) throws IOException {
    List<Path> files = new ArrayList<>(List.of(Files.createTempFile("artefact-jobs", ".tsv")));
    try {
      List<String> jobs = new ArrayList<>();
      for (Eeg eeg : signals) {
        ByteBuffer bytes = ByteBuffer.allocate(eeg.frames.length * Float.BYTES);
        bytes.order(ByteOrder.nativeOrder()).asFloatBuffer().put(eeg.frames);
        files.add(Files.write(Files.createTempFile("artefact-eeg", ".f32"), bytes.array()));
        jobs.add(
            task
                + "\t"
                + files.getLast()
                + "\t"
                + eeg.info.channelCount()
                + "\t"
                + eeg.info.rateHz());
      }
      return Python.runScript(
              "bench/peers/artefacts/mne_artefacts.py", Files.write(files.getFirst(), jobs))
          .lines()
          .map(ArtefactsSuite::times)
          .toList();
    } finally {
      for (Path file : files) {
        Files.delete(file);
      }
    }
  }

  private static List<Time> times(String edges) {
    double[] at =
        Stream.of(edges.split(" "))
            .filter(edge -> !edge.isEmpty())
            .mapToDouble(Double::parseDouble)
            .toArray();
    return IntStream.range(0, at.length / 2)
        .mapToObj(i -> new Time(at[2 * i], at[2 * i + 1]))
        .toList();
  }
}

package dev.trough.workstation.monitor.web;

import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.RunControl;
import dev.trough.bridge.run.TriggerView;
import dev.trough.bridge.stage.Panel;
import dev.trough.formats.internal.text.StrictJson;
import dev.trough.workstation.monitor.feed.Feed;
import dev.trough.workstation.monitor.feed.Quality;
import dev.trough.workstation.monitor.feed.Slice;
import dev.trough.workstation.monitor.feed.View;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** The monitor's routes. */
public final class Api {
  private static final int MOST_COLUMNS = 4096;
  private static final int USUAL_COLUMNS = 1000;
  private static final long LAST_COLUMN = 1L << 48;

  private record Status(
      String runId,
      long clockMicros,
      Health health,
      List<Quality> quality,
      List<Cards.Card> panels) {}

  private final Setup setup;
  private final Feed feed;
  private final RunControl run;
  private final Commands commands;
  private final Cards cards;
  private final LongAdder refreshes = new LongAdder();

  public Api(Setup setup, Feed feed, RunControl run, List<Panel> panels) {
    this.setup = setup;
    this.feed = feed;
    this.run = run;
    cards = new Cards(panels);
    commands = new Commands(run);
  }

  /** How often browsers have fetched traces. */
  public long refreshes() {
    return refreshes.sum();
  }

  Reply get(String path, Query query) throws IOException {
    refuseIfForAnotherRun(query);
    return switch (path) {
      case "/api/setup" -> Reply.json(setup);
      case "/api/status" ->
          Reply.json(
              new Status(
                  setup.runId(),
                  commands.clockMicros(),
                  run.health(),
                  feed.quality().latest(),
                  cards.of(channel(query))));
      case "/api/trigger-signal" -> {
        double fromSeconds = (double) query.number("fromMillis", 0, 0, LAST_COLUMN) / 1e3;
        TriggerView view = run.triggerView();
        yield Reply.json(
            new TriggerView(
                view.points().stream().filter(point -> point.seconds() >= fromSeconds).toList(),
                view.gates()));
      }
      case "/api/traces" -> {
        refreshes.increment();
        yield encode(feed.slice(view(query)));
      }
      default -> StaticFiles.get(path);
    };
  }

  Reply post(String path, Query query, InputStream body) throws IOException {
    refuseIfForAnotherRun(query);
    return commands.perform(path, query, body);
  }

  /** Comes first: a page of the run before may ask for a channel that this one lacks. */
  private void refuseIfForAnotherRun(Query query) {
    if (!query.text("runId", setup.runId()).equals(setup.runId())) {
      throw new Refusal(Refusal.GONE, "that run has ended, and another one has its port");
    }
  }

  private int channel(Query query) {
    return (int) query.number("channel", setup.firstChannel(), 0, setup.channels().size() - 1);
  }

  private View view(Query query) {
    return new View(
        channel(query),
        (int) query.number("step", 1, 1, feed.capacityBins()),
        (int) query.number("columns", USUAL_COLUMNS, 1, MOST_COLUMNS),
        query.number("overviewMss", 1, 0, 1) == 1,
        query.number("until", LAST_COLUMN, 0, LAST_COLUMN),
        query.number("channelFrom", 0, 0, LAST_COLUMN),
        query.number("overviewFrom", 0, 0, LAST_COLUMN));
  }

  /** Little-endian: the header's length as int32, the header as JSON, then float32 values. */
  private static Reply encode(Slice slice) {
    byte[] header = StrictJson.compact(slice.header());
    ByteBuffer message =
        ByteBuffer.allocate(Integer.BYTES + header.length + slice.values().limit() * Float.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);
    message.putInt(header.length).put(header).asFloatBuffer().put(slice.values());
    return Reply.ok("application/octet-stream", message.array());
  }
}

package dev.trough.workstation.monitor.web;

import dev.trough.bridge.stage.Panel;
import dev.trough.bridge.stage.PanelContent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Asks the panels what they show. One that throws or hangs must not hide the run's health. */
final class Cards {
  private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  record Card(String title, PanelContent blocks) {}

  private final List<Panel> panels;
  private final Map<Integer, Future<PanelContent>> asked = new HashMap<>();

  Cards(List<Panel> panels) {
    this.panels = panels;
  }

  /** A panel that has not answered the last request is not asked again, nor waited for. */
  synchronized List<Card> of(int channel) {
    List<Card> cards = new ArrayList<>();
    for (int index = 0; index < panels.size(); index++) {
      Panel panel = panels.get(index);
      Future<PanelContent> answer = asked.get(index);
      boolean isBusy = answer != null && !answer.isDone();
      if (answer == null || !isBusy) {
        FutureTask<PanelContent> task =
            new FutureTask<>(() -> Objects.requireNonNull(panel.content().apply(channel)));
        Thread.ofPlatform().name("monitor-panel").daemon().start(task);
        answer = task;
        asked.put(index, task);
      }
      cards.add(new Card(panel.title(), await(answer, isBusy ? 0 : PATIENCE_NANOS)));
    }
    return cards;
  }

  private static PanelContent await(Future<PanelContent> answer, long nanos) {
    try {
      return answer.get(nanos, TimeUnit.NANOSECONDS);
    } catch (ExecutionException bug) {
      return alert(String.valueOf(bug.getCause()));
    } catch (TimeoutException stuck) {
      return alert("it does not answer");
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
      return alert("the run has ended");
    }
  }

  private static PanelContent alert(String cause) {
    return new PanelContent().alert("This panel failed", cause);
  }
}

package dev.trough.workstation.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.Health.LinkState;
import dev.trough.bridge.run.Health.RecorderState;
import dev.trough.fixtures.Chromium;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;

/** What the page does to a run, and what it says of it. */
@EnabledIf(Chromium.PRESENT)
@ExtendWith(SharedBrowser.class)
class MonitorSafetyTest {
  private static final String ALARM = "#alarms .alarm";

  private final Page page;
  @AutoClose private final StagedRun run = new StagedRun(0, StagedRun.net(8));

  MonitorSafetyTest(Page page) throws IOException {
    this.page = page;
    page.show(run);
  }

  /** What has reached the run, once a marker sent after it has. */
  private List<String> commands() {
    page.find("#marker-text").sendKeys("last", Keys.ENTER);
    Await.until("the last marker", () -> run.commands.remove("mark last"));
    return run.commands;
  }

  private void awaitDisarmAndArmAgain() {
    Await.until("the disarm", () -> !run.armed);
    page.awaitText("#triggers", "Disarmed");
    run.armed = true;
  }

  @Test
  void onlyASecondStepElsewhereArms() {
    page.click("#disarm");
    page.awaitText("#triggers", "Disarmed");
    page.act().doubleClick().sendKeys(Keys.SPACE, Keys.ENTER).perform();
    page.click("#arm");
    page.act().doubleClick().sendKeys(Keys.ENTER, Keys.ENTER, Keys.SPACE).perform();
    assertThat(commands()).containsOnly("armed false");

    page.click("#arm");
    page.press("d");
    assertThat(page.shows("#confirm")).isFalse();
    assertThat(commands()).containsOnly("armed false");

    page.click("#arm");
    page.click("#confirm");
    page.awaitText("#triggers", "Armed");
    assertThat(run.armed).isTrue();
  }

  @Test
  void onlyASecondStepElsewhereStopsARecording() {
    page.click("#record");
    page.awaitText("#recorder", "raw.vhdr");
    page.act().sendKeys(Keys.SPACE, Keys.ENTER).doubleClick().sendKeys(Keys.SPACE).perform();
    page.find("#marker-text").sendKeys("one", Keys.ENTER);
    page.press("Rest", Keys.ENTER, "R", Keys.ENTER, "R R ");
    assertThat(commands()).containsExactly("start recording", "mark one");

    page.click("#stop");
    run.recorder = RecorderState.FAILED;
    Await.until("the question to go", () -> !page.shows("#confirm"));

    page.click("#record");
    page.click("#stop");
    page.click("#confirm");
    page.awaitText("#recorder", "Off");
  }

  @Test
  void disarmingWorksWhateverTheOperatorWasDoing() {
    page.act().clickAndHold(page.find("#disarm")).perform();
    awaitDisarmAndArmAgain();
    page.act().release().perform();

    page.click("#marker-text");
    assertThat(page.text("#disarm")).contains("Ctrl D");
    page.act().sendKeys("d").keyDown(Keys.CONTROL).sendKeys("d").keyUp(Keys.CONTROL).perform();
    awaitDisarmAndArmAgain();
    assertThat(page.value("#marker-text")).isEqualTo("d");

    page.press(Keys.ESCAPE);
    page.driver.executeCdpCommand(
        "Input.dispatchKeyEvent", Map.of("type", "keyDown", "key", "в", "code", "KeyD"));
    awaitDisarmAndArmAgain();

    run.blockDisk();
    page.press("r".repeat(8), "D");
    awaitDisarmAndArmAgain();
    page.awaitText("#notices", "Record: not sent");
  }

  @Test
  void aDisarmIsRepeatedUntilItGetsThrough() {
    page.script(
        "window.connected = fetch; window.fetch = () => Promise.reject(new TypeError('cut'))");
    page.press("md");
    page.awaitText("#notices", "Marker: not known whether it was done");
    page.awaitText("#triggers", "Unknown");
    assertThat(run.armed).isTrue();

    page.script("window.fetch = connected");

    page.awaitText("#triggers", "Disarmed");
  }

  @Test
  void theDisarmButtonKeepsItsPlace() {
    Rectangle place = page.find("#disarm").getRect();
    run.heldBecause = "a reason that is far too long for any header ".repeat(5);
    run.fault = true;
    run.armed = false;
    page.awaitText(ALARM, "far too long");
    assertThat(page.find("#disarm").getRect()).isEqualTo(place);

    for (int width : new int[] {1024, 700, 400}) {
      page.resize(width, 600);
      page.script("document.querySelector('aside').scrollIntoView()");
      Rectangle narrower = page.find("#disarm").getRect();
      assertThat(narrower.getPoint()).isEqualTo(place.getPoint().moveBy(width - 1366, 0));
      assertThat(page.holds("document.elementFromPoint(innerWidth - 20, 20).id === 'disarm'"))
          .isTrue();
      assertThat(page.holds("document.documentElement.scrollWidth <= innerWidth")).isTrue();
    }
  }

  @Test
  void faultsAreAlarmsAndOutlastTheConnection() {
    run.heldBecause = "Oz is railed";
    page.awaitText("#triggers", "Held: Oz is railed");
    assertThat(page.text("#alarms")).isEmpty();

    run.heldBecause = "output lost";
    run.fault = true;
    page.awaitText(ALARM, "Trigger output lost");
    assertThat(page.driver.getTitle()).contains("output lost");

    run.heldBecause = "recorder failed";
    run.recorder = RecorderState.FAILED;
    page.awaitText(ALARM, "the disk is full");

    run.fault = false;
    run.heldBecause = "";
    run.recorder = RecorderState.OFF;
    page.awaitText("#triggers", "Armed");
    assertThat(page.text("#alarms")).isEmpty();

    run.failure = "a stage threw";
    page.awaitText(ALARM, "a stage threw");
    assertThat(page.text("#triggers")).contains("Off").doesNotContain("Armed");
    assertThat(page.text("#banner")).contains("old");

    run.close();
    page.awaitText("#alarms .warning", "triggers may be firing");
    assertThat(page.text(ALARM)).contains("Processing has failed", "last known");
  }

  @Test
  void whatTheEngineHasFoundIsShownWithItsReason() {
    run.recorder = RecorderState.RECORDING;
    run.outputProblem = "mss.eeg: no space left";
    run.badElectrodes = Map.of("E2", "marked bad", "E5", "railed");
    run.phases =
        new Health.Phases(
            0, Double.NaN, Double.NaN, List.of(), "the stimulus leaves an artefact", false);
    page.awaitText(ALARM, "The output recording has failed mss.eeg: no space left");
    page.awaitText("section[data-card=Phase]", "because the stimulus leaves an artefact");
    page.awaitText("[data-card=Quality] h2", "1 bad · 1 railed · 6 good");
  }

  @Test
  void whileTheRunDoesNotAnswerNothingIsClaimed() {
    run.recorder = RecorderState.RECORDING;
    page.awaitText("#recorder", "raw.vhdr");
    run.pause();
    page.press("m");

    page.awaitText("#triggers", "Unknown");
    page.awaitText("#notices", "Marker: no answer yet");
    assertThat(page.text("#health")).doesNotContain("raw.vhdr", "Streaming", "250.0 Hz");
    assertThat(page.text("[data-card=Quality] h2")).contains("8 unknown");
    assertThat(page.find("#arm").isEnabled()).isFalse();

    run.resume();
    page.awaitText("#notices", "Marked: Marker 1");
    assertThat(page.text("#notices")).doesNotContain("no answer");
    page.awaitText("#triggers", "Armed");
  }

  @Test
  void thePageFollowsARestartWithFewerChannels() throws IOException {
    page.press(Keys.PAGE_DOWN, "d");
    page.awaitText("#triggers", "Disarmed");
    int port = run.server.address().getPort();
    run.close();
    page.awaitText("#triggers", "Unknown");

    try (StagedRun next = new StagedRun(port, List.of("T7"))) {
      next.advance(1);
      page.awaitText("#focus-name", "T7");
      page.awaitText("#triggers", "Armed");
    }
  }

  @Test
  void aPictureThatIsNotLiveSaysSo() {
    assertThat(page.shows("#banner")).isFalse();
    run.link = LinkState.SILENT;
    page.awaitText("#banner", "no data for 7 s");
    assertThat(page.text("#triggers")).contains("Held: no data");
    assertThat(page.find("#eeg").getCssValue("filter")).contains("grayscale");

    run.link = LinkState.STREAMING;
    run.skip(4);
    run.phases = new Health.Phases(3, Double.NaN, Double.NaN, List.of(), "", false);
    page.awaitText("#banner", "this picture has stopped");
    page.awaitText("section[data-card=Phase]", "No mean, n = 3");
  }

  @Test
  void noticesTellWhatHappened() {
    page.find("#marker-text").sendKeys("eyes closed", Keys.ENTER);
    page.awaitText("#notices .warning", "none holds “eyes closed”");
    assertThat(page.value("#marker-text")).isEmpty();

    page.press("Rm");
    page.awaitText("#notices", "Marker 1");
    assertThat(page.text("#notices")).doesNotContain("Marked", "stopped");
    page.show(run);
    page.press("m");
    page.awaitText("#notices", "Marker 2");

    run.diskFull = true;
    run.rule = "";
    page.press("rd");
    page.awaitText("#notices", "Record: not done (the disk is full)");
    page.awaitText("#notices", "This run has no triggers");
  }
}

package dev.trough.workstation.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trough.bridge.run.Health;
import dev.trough.bridge.run.TriggerView;
import dev.trough.core.signal.Marker;
import dev.trough.fixtures.Chromium;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.ExtendWith;
import org.openqa.selenium.Keys;

/** How the page shows and steers a protocol. */
@EnabledIf(Chromium.PRESENT)
@ExtendWith(SharedBrowser.class)
class MonitorProtocolTest {
  private final Page page;
  @AutoClose private final StagedRun run = new StagedRun(0, StagedRun.net(64));

  MonitorProtocolTest(Page page) throws IOException {
    this.page = page;
    run.conditions =
        IntStream.range(0, 20)
            .mapToObj(at -> new Health.ConditionProgress("<i>long name " + at, 1, false, at, 40))
            .toList();
    run.phases = new Health.Phases(3, 353, 20, List.of(1L, 0L, 0L, 2L), "", true);
    run.view =
        new TriggerView(
            IntStream.range(0, 600)
                .mapToObj(
                    at -> new TriggerView.Point(at / 100.0, 5000 + at % 20, at % 9, 9, at > 400))
                .toList(),
            List.of(
                new TriggerView.GateState(
                    "confidence", "", 0.95, 0.9, Double.POSITIVE_INFINITY, ""),
                new TriggerView.GateState(
                    "trough-uv", "µV", -30, Double.NEGATIVE_INFINITY, -75, "no deep trough")));
    run.feed.onMarker(Marker.at(1000, "Trigger", "peak code 1"));
    page.show(run);
  }

  @Test
  void progressSignalAndGatesFitALaptopUnderTheNewsOfTheEnd() {
    page.awaitText("#gates .closed", "trough-uv -30 µV (≤ -75)");
    assertThat(page.text("#gates .open")).isEqualTo("confidence 0.95 (≥ 0.9)");
    assertThat(page.text("#conditions")).contains("<i>long name 33 / 40");
    assertThat(page.text("#standing")).isEqualTo("Block 1 of 3 under way");
    assertThat(page.text("section[data-card=Phase]")).contains("Error from target", "7° early");
    for (String colour : List.of("--delta", "--gamma", "--trigger")) {
      assertThat(page.pixelsOf("#trigger-signal canvas", colour)).as(colour).isPositive();
    }

    run.state = "resting";
    page.awaitText("#standing", "Rest after block 1: 1:05 left");
    run.state = "finished";
    page.awaitText("#alarms", "The protocol has finished");
    assertThat(page.holds("all.getBoundingClientRect().bottom <= innerHeight")).isTrue();
    assertThat(page.find("#trigger-signal").getRect().height).isGreaterThan(45);
  }

  @Test
  void stoppingIsInstantAndStartingTakesASecondStep() {
    page.act().clickAndHold(page.find("#hold")).perform();
    page.awaitText("#standing", "on hold");
    page.act().release().doubleClick().sendKeys(Keys.ENTER, Keys.SPACE, "p").perform();
    page.awaitText("#standing", "paused");
    page.script("block.value = 3");
    page.click("#go");
    page.press("h");
    assertThat(page.shows("#confirm")).isFalse();
    assertThat(run.commands).containsOnly("held true", "paused true");

    for (String button : List.of("#go", "#resume", "#release")) {
      page.click(button);
      page.click("#confirm");
    }
    Await.until("all to run", () -> page.text("#standing").equals("Block 3 of 3 under way"));
  }

  @Test
  void aChannelIsMarkedBadAtOnceAndGoodOnPurpose() {
    page.click(".tiles button:nth-child(3)");
    page.click("#bad");
    page.awaitText("[data-card=Quality] h2", "1 bad");
    page.awaitText("#bad", "Mark E3 good");
    page.click("#bad");
    assertThat(run.commands).containsExactly("E3 bad true");

    page.click("#confirm");
    page.awaitText("#bad", "Mark E3 bad");
    assertThat(run.badElectrodes).isEmpty();
  }
}

package dev.trough.workstation.monitor;

import dev.trough.fixtures.Chromium;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** A headless browser, used as an operator would use it. */
final class Page implements AutoCloseable {
  final ChromeDriver driver;

  Page() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Chromium.browser().orElseThrow().toFile())
            .addArguments(Chromium.flags());
    options.setCapability("goog:loggingPrefs", Map.of("browser", "SEVERE"));
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Chromium.driver().orElseThrow().toFile())
            .build();
    driver = new ChromeDriver(service, options);
    reset();
  }

  /** Leaves the page, and returns to a laptop's screen with nothing remembered. */
  void reset() {
    driver.get("about:blank");
    driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
    resize(1366, 768);
    errors();
  }

  void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  void open(URI address) {
    driver.get(address.toString());
  }

  /** Gives the run six more seconds of signal, and waits until they are drawn. */
  void show(StagedRun run) {
    run.advance(6);
    open(run.server.address());
    awaitText("#link", "Streaming");
    Await.until("the traces", () -> shownSeconds() > 5);
  }

  Actions act() {
    return new Actions(driver, Duration.ZERO);
  }

  void press(CharSequence... keys) {
    act().sendKeys(keys).perform();
  }

  void click(String selector) {
    Await.until(selector + " to be enabled", () -> find(selector).isEnabled());
    act().click(find(selector)).perform();
  }

  boolean shows(String selector) {
    return holds("document.querySelector(arguments[0])?.checkVisibility() ?? false", selector);
  }

  boolean holds(String expression, Object... arguments) {
    return (Boolean) script("return " + expression, arguments);
  }

  String value(String selector) {
    return (String) script("return document.querySelector(arguments[0]).value", selector);
  }

  /** From now on, collects what is written on the canvases within the selector. */
  void watchWriting(String selector) {
    script(
        """
        const pen = CanvasRenderingContext2D.prototype;
        const [selector, written] = [arguments[0], (window.written = new Set())];
        window.plainFillText ??= pen.fillText;
        pen.fillText = function (text, x, ...rest) {
          if (this.canvas.closest(selector) && x >= 0) {
            written.add(text);
          }
          plainFillText.call(this, text, x, ...rest);
        };
        """,
        selector);
  }

  void awaitWriting(String text) {
    Await.until("'" + text + "' to be drawn", () -> holds("written.has(arguments[0])", text));
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** Empty while there is no such element. */
  String text(String selector) {
    return (String)
        script("return document.querySelector(arguments[0])?.textContent ?? ''", selector);
  }

  void awaitText(String selector, String part) {
    Await.until(selector + " to say '" + part + "'", () -> text(selector).contains(part));
  }

  /** The time at the right edge of the traces. */
  double shownSeconds() {
    return ((Number) script("return +(document.querySelector('#focus')?.dataset.seconds ?? 0)"))
        .doubleValue();
  }

  /** How many pixels of a canvas have the colour of a CSS variable. */
  long pixelsOf(String canvasSelector, String colourName) {
    return (Long)
        script(
            """
            const canvas = document.querySelector(arguments[0]);
            const hex = getComputedStyle(document.body).getPropertyValue(arguments[1]).trim();
            const wanted = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
            const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
            let count = 0;
            for (let at = 0; at < data.length; at += 4) {
              count += wanted.every((part, i) => Math.abs(part - data[at + i]) < 8);
            }
            return count;
            """,
            canvasSelector,
            colourName);
  }

  Object script(String source, Object... arguments) {
    return driver.executeScript(source, arguments);
  }

  /** Exceptions, failed requests and breaches of the content policy, since the last call. */
  List<String> errors() {
    return driver.manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    driver.quit();
  }
}

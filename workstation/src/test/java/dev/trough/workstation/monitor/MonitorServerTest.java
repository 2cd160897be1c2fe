package dev.trough.workstation.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trough.bridge.run.Health.LinkState;
import dev.trough.bridge.run.Health.RecorderState;
import dev.trough.bridge.stage.Panel;
import dev.trough.bridge.stage.PanelContent;
import dev.trough.core.BadInputException;
import dev.trough.workstation.monitor.web.MonitorServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class MonitorServerTest {
  private static final String OWN_HOST = "Host: localhost:9\r\n";
  private static final String JSON = "Content-Type: application/json\r\n";

  @AutoClose private final StagedRun run;

  MonitorServerTest() throws IOException {
    Panel broken =
        new Panel(
            "Broken",
            _ -> {
              throw new IllegalStateException("a bug");
            });
    run = new StagedRun(0, StagedRun.net(64), broken);
    run.diskFull = true;
  }

  private Socket send(String line, String headers, String body) throws IOException {
    Socket socket = new Socket();
    socket.setReceiveBufferSize(4096);
    socket.connect(new InetSocketAddress("127.0.0.1", run.server.address().getPort()));
    String request =
        "%s HTTP/1.1\r\n%sConnection: close\r\nContent-Length: %d\r\n\r\n%s"
            .formatted(line, headers, body.length(), body);
    socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
    return socket;
  }

  private String ask(String line, String headers, String body) throws IOException {
    try (Socket socket = send(line, headers, body)) {
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1:8080, http://127.0.0.1:8080, 200",
    "localhost:9000, http://localhost:9000, 200",
    "rebound.example:8080, http://rebound.example:8080, 403",
    "localhost.example, http://localhost.example, 403",
    "localhost:8080, http://other.example, 403",
    "localhost:8080, http://localhost:3000, 403",
    "localhost:8080, null, 403"
  })
  void onlyItsOwnPageMayReadOrCommand(String host, String origin, int status) throws IOException {
    String headers = "Host: " + host + "\r\nOrigin: " + origin + "\r\n" + JSON;

    assertThat(ask("GET /api/setup", headers, "")).startsWith("HTTP/1.1 " + status);
    assertThat(ask("POST /api/triggers", headers, "{\"armed\":true}"))
        .startsWith("HTTP/1.1 " + status);
    assertThat(run.commands).hasSize(status == 200 ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GET /api/traces?channel=64       |                 | 400
          GET /api/traces?columns=99999999 |                 | 400
          GET /api/traces?step=x           |                 | 400
          GET /api/triggers                |                 | 404
          GET /../cli/version.txt          |                 | 404
          GET /Api.class                   |                 | 404
          PUT /api/marker                  | {}              | 405
          POST /api/marker                 | {"text":" "}    | 400
          POST /api/triggers               | {"armed":"yes"} | 400
          POST /api/triggers               | {"armed         | 400
          POST /api/triggers               | [true]          | 400
          POST /api/triggers               |                 | 400
          POST /api/marker                 | {}              | 400
          POST /api/hold                   | {"held":1}      | 400
          POST /api/pause                  | {"pause":true}  | 400
          POST /api/block                  | {"block":1.5}   | 400
          POST /api/block                  | {"block":4}     | 409
          POST /api/channel                | {"bad":true}    | 400
          POST /api/hold?runId=old         | {"held":false}  | 410
          POST /api/block | {"block":1,"seenMicros":-6000000} | 409
          POST /api/recording              | {"on":true}     | 409
          POST /api/triggers?runId=old     | {"armed":true}  | 410
          GET /api/status?runId=old&channel=99 |             | 410
          """)
  void aBadRequestDoesNothing(String line, String body, int status) throws IOException {
    assertThat(ask(line, OWN_HOST + JSON, body == null ? "" : body))
        .startsWith("HTTP/1.1 " + status);
    assertThat(run.commands).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"hold, held", "pause, paused", "channel, bad"})
  void aStopThatOvertakesAStartStands(String route, String field) throws IOException {
    String body = "{\"label\":\"E1\",\"seenMicros\":%d,\"" + field + "\":%b}";

    assertThat(command(route, body.formatted(-6_000_000, true))).contains("\"ok\":true");
    assertThat(command(route, body.formatted(0, false))).contains("409", "meanwhile");
    assertThat(run.commands).hasSize(1);
    assertThat(command(route, body.formatted(Long.MAX_VALUE, false))).contains("\"ok\":true");
    assertThat(run.commands).hasSize(2).last().asString().endsWith(field + " false");
  }

  private String command(String route, String body) throws IOException {
    return ask("POST /api/" + route, OWN_HOST + JSON, body);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          triggers       | {"armed":false}                     | 200 | "ignored":[]
          triggers       | {"armed":false,"for":{"s":5}}       | 200 | "ignored":["for"]
          triggers       | {"armed":true,"armed":false}        | 200 | "ignored":["armed"]
          triggers?now=1 | {"armed":false}                     | 200 | "ignored":["?now"]
          recording      | {"file":"a.vhdr","on":false}        | 200 | "ignored":["file"]
          marker         | {"text":"a","code":1,"numbered":1}  | 200 | "ignored":["code","numbered"]
          triggers       | {"arm":false}                       | 400 | ignored: arm
          """)
  void aReplyNamesWhatWasIgnored(String route, String body, int status, String part)
      throws IOException {
    assertThat(command(route, body)).startsWith("HTTP/1.1 " + status).contains(part);
  }

  @Test
  void aReplyIsOkOnlyIfTheCommandHadItsUsualEffect() throws IOException {
    String marker = "{\"text\":\"a\"}";
    String notOk = "\"ok\":false";
    assertThat(command("marker", marker)).contains(" 200 ", notOk, "No raw recording");
    assertThat(command("recording", "{\"on\":false}")).contains(" 200 ", notOk, "No recording");

    run.diskFull = false;
    run.recorder = RecorderState.RECORDING;
    assertThat(command("recording", "{\"on\":true}")).contains("Already recording to raw.vhdr");
    assertThat(command("marker", marker)).contains("\"ok\":true", "Marked: a");
    run.link = LinkState.SILENT;
    assertThat(command("marker", marker)).contains(notOk, "No data");

    run.heldBecause = "output lost";
    run.fault = true;
    assertThat(command("triggers", "{\"armed\":true}")).contains(notOk, "output lost");
    run.rule = "";
    assertThat(command("triggers", "{\"armed\":false}")).contains(" 200 ", notOk, "no triggers");
  }

  private long statusMicros() throws IOException {
    String status = ask("GET /api/status", OWN_HOST, "");
    return Long.parseLong(status.replaceFirst("(?s).*\"clockMicros\":(\\d+).*", "$1"));
  }

  @Test
  void aCommandThatComesLateOrWasOvertakenNeitherArmsNorStops() throws IOException {
    String arm = "{\"armed\":true,\"seenMicros\":%d}";
    long seenMicros = statusMicros();
    long longAgoMicros = seenMicros - 6_000_000;

    assertThat(command("triggers", arm.formatted(longAgoMicros))).contains(" 409 ", "5 s");
    assertThat(command("recording", "{\"on\":false,\"seenMicros\":" + longAgoMicros + "}"))
        .contains(" 409 ");
    command("triggers", "{\"armed\":false,\"seenMicros\":" + longAgoMicros + "}");
    assertThat(command("triggers", arm.formatted(seenMicros))).contains(" 409 ", "meanwhile");
    assertThat(run.commands).containsExactly("armed false");

    command("triggers", arm.formatted(statusMicros()));
    assertThat(run.armed).isTrue();
  }

  @Test
  void aFormCannotSendCommands() throws IOException {
    String form = OWN_HOST + "Content-Type: text/plain\r\n";
    assertThat(ask("POST /api/triggers", form, "{\"armed\":true}")).startsWith("HTTP/1.1 415");
  }

  @Test
  void thePageMayLoadNothingFromElsewhere() throws IOException {
    assertThat(ask("GET /", OWN_HOST, "")).contains("default-src 'self'", "<title>Trough");
    assertThat(run.server.address().getHost()).isEqualTo("127.0.0.1");
  }

  @Test
  void aBrokenPanelDoesNotHideTheHealth() throws IOException {
    assertThat(ask("GET /api/status", OWN_HOST, "")).contains("a bug", "\"lostSamples\":258");
  }

  @Test
  void aPanelThatHangsIsAskedOnceAndHidesNothing() throws Exception {
    Semaphore release = new Semaphore(0);
    Panel stuck =
        new Panel(
            "Stuck",
            _ -> {
              release.acquireUninterruptibly();
              return new PanelContent();
            });
    Panel sound = new Panel("Sound", _ -> new PanelContent().note("all is well"));
    try (StagedRun other = new StagedRun(0, StagedRun.net(2), stuck, sound)) {
      for (int request = 0; request < 3; request++) {
        try (InputStream reply =
            other.server.address().resolve("/api/status").toURL().openStream()) {
          assertThat(reply)
              .asString(StandardCharsets.UTF_8)
              .contains("does not answer", "all is well", "lostSamples");
        }
      }
      assertThat(release.getQueueLength()).isOne();
    } finally {
      release.release(3);
    }
  }

  @Test
  void aBrowserThatStopsReadingHoldsUpNobody() throws IOException {
    run.advance(20);
    try (Socket dead = send("GET /api/traces?columns=4096", OWN_HOST, "")) {
      assertThat(dead.getInputStream().read()).isEqualTo('H');

      run.advance(1);

      assertThat(ask("GET /api/traces?columns=1", OWN_HOST, ""))
          .contains("\"end\":" + 21 * StagedRun.RATE_HZ);
    }
  }

  @Test
  void aPortIsRefusedWhileTakenAndFreeAfterwards() throws IOException {
    int port;
    try (MonitorServer first = new MonitorServer(0)) {
      port = first.address().getPort();
      assertThatThrownBy(() -> new MonitorServer(port))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("port " + port);
    }
    new MonitorServer(port).close();
  }

  @Test
  void noBrowserIsStartedWithoutADisplay() {
    assertThat(Browser.opener("Linux", Map.of("DISPLAY", ""))).isEmpty();
    assertThat(Browser.opener("Linux", Map.of("DISPLAY", ":0"))).isEqualTo(List.of("xdg-open"));
    assertThat(Browser.opener("Windows 11", Map.of())).startsWith("rundll32");
  }
}

package dev.trough.workstation.monitor.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.trough.core.BadInputException;
import java.io.IOException;
import java.net.BindException;
import java.net.HttpURLConnection;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Serves the monitor on the loopback interface. Browsers pull what they need, each on a thread of
 * its own, so a slow or dead one holds up nothing but itself.
 */
public final class MonitorServer implements AutoCloseable {
  private static final int HIGHEST_PORT = 65_535;
  private static final String LOOPBACK = "127.0.0.1";
  private static final String CONTENT_POLICY = "default-src 'self'; frame-ancestors 'none'";

  private final HttpServer http;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(Thread.ofPlatform().name("monitor-web-", 1).daemon().factory());
  private boolean serving;

  static {
    // Headers and body leave separately; Nagle's algorithm would hold the body back for 40 ms.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  /** Takes the port, or any free one for 0. Requests wait until {@link #serve}. */
  public MonitorServer(int port) throws IOException {
    if (port < 0 || port > HIGHEST_PORT) {
      throw new BadInputException(
          port + " is not a port; choose one up to " + HIGHEST_PORT + ", or 0 for any free one");
    }
    try {
      http = HttpServer.create(new InetSocketAddress(Inet4Address.ofLiteral(LOOPBACK), port), 0);
    } catch (BindException taken) {
      throw new BadInputException(
          "the monitor cannot use port %s (%s); choose another, or 0 for any free one"
              .formatted(port, taken.getMessage()),
          taken);
    }
  }

  public URI address() {
    return URI.create("http://" + LOOPBACK + ":" + http.getAddress().getPort() + "/");
  }

  public void serve(Api api) {
    http.createContext("/", exchange -> answer(exchange, api));
    http.setExecutor(threads);
    http.start();
    serving = true;
  }

  private static void answer(HttpExchange exchange, Api api) throws IOException {
    try (exchange) {
      Reply reply = replyTo(exchange, api);
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", reply.contentType());
      headers.set("Content-Security-Policy", CONTENT_POLICY);
      headers.set("Cross-Origin-Resource-Policy", "same-origin");
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cache-Control", "no-store");
      if (exchange.getRequestMethod().equals("HEAD")) {
        exchange.sendResponseHeaders(reply.status(), -1);
      } else {
        exchange.sendResponseHeaders(reply.status(), reply.body().length);
        exchange.getResponseBody().write(reply.body());
      }
    }
  }

  private static Reply replyTo(HttpExchange exchange, Api api) throws IOException {
    try {
      RequestGuard.check(exchange.getRequestHeaders());
      URI uri = exchange.getRequestURI();
      return switch (exchange.getRequestMethod()) {
        case "GET", "HEAD" -> api.get(uri.getPath(), new Query(uri));
        case "POST" -> {
          RequestGuard.checkIsJson(exchange.getRequestHeaders());
          yield api.post(uri.getPath(), new Query(uri), exchange.getRequestBody());
        }
        default -> throw new Refusal(Refusal.WRONG_METHOD, "use GET or POST");
      };
    } catch (Refusal refusal) {
      return Reply.error(refusal.status(), refusal);
    } catch (BadInputException impossible) {
      return Reply.error(Refusal.CONFLICT, impossible);
    } catch (RuntimeException bug) {
      return Reply.error(HttpURLConnection.HTTP_INTERNAL_ERROR, bug);
    }
  }

  @Override
  public void close() {
    if (!serving) {
      // The JDK's server lets go of its port only through its dispatcher thread.
      http.start();
    }
    http.stop(0);
    threads.shutdownNow();
  }
}

package dev.trough.bridge.internal.link;

import dev.trough.bridge.device.DeviceUri;
import dev.trough.bridge.device.Host;
import dev.trough.bridge.device.Link;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;

/** This computer's own clock, serial ports and network. */
public record SystemHost(Duration pollWait) implements Host {
  public static final SystemHost WAITING = new SystemHost(Duration.ofMillis(100));
  public static final SystemHost POLLING = new SystemHost(Duration.ZERO);

  @Override
  public long nanos() {
    return System.nanoTime();
  }

  @Override
  public void pause(Duration duration) {
    Pause.atLeast(duration);
  }

  @Override
  public Link serial(DeviceUri uri, int baud) {
    return SharedPort.acquire(uri, baud, this);
  }

  @Override
  public Link tcp(String host, int port) throws IOException {
    InetSocketAddress server = new InetSocketAddress(host, port);
    if (server.isUnresolved()) {
      throw new UnknownHostException(host);
    }
    return TcpLink.connect(server, pollWait);
  }
}

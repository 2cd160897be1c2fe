package dev.trough.bridge.internal.link;

import dev.trough.bridge.device.DatagramLink;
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
    return TcpLink.connect(resolve(host, port), pollWait);
  }

  @Override
  public DatagramLink udp(String address, int port) throws IOException {
    return UdpLink.bind(resolve(address, port), pollWait);
  }

  private static InetSocketAddress resolve(String host, int port) throws UnknownHostException {
    InetSocketAddress address = new InetSocketAddress(host, port);
    if (address.isUnresolved()) {
      throw new UnknownHostException(host);
    }
    return address;
  }
}

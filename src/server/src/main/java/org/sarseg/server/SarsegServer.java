package org.sarseg.server;

import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.sarseg.core.SarsegException;
import org.sarseg.server.http.Access;
import org.sarseg.server.http.HttpPort;
import org.sarseg.server.http.Routes;

/** The embedded server: WPS, the published layers and the web page, on one port. */
public final class SarsegServer implements AutoCloseable {
  private static final int THREADS_BESIDE_JOBS = 200;

  private final Deque<Runnable> closers = new ArrayDeque<>();
  private final URI url;

  private SarsegServer(ServerOptions options) {
    InetAddress address = addressOf(options);
    try {
      // A synchronous Execute holds its thread while it waits.
      int threads = THREADS_BESIDE_JOBS + options.queue + options.parallelJobs;
      HttpPort port = new HttpPort(options.host, options.port, threads);
      closers.push(port::close);
      DataFolder data = DataFolder.open(options.dataFolder);
      closers.addLast(data::close);
      port.serve(accessOf(options, address), routes(options, data));
      String host = address.isAnyLocalAddress() ? ServerOptions.DEFAULT_HOST : options.host;
      String bracketed = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
      url = URI.create("http://" + bracketed + ":" + port.port());
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Returns once the server answers. */
  public static SarsegServer start(ServerOptions options) {
    return new SarsegServer(options);
  }

  /** Returns the base URL on this machine, with no final slash. */
  public URI url() {
    return url;
  }

  /** Fails the unfinished jobs, lets answers under way end, and frees the port and the folder. */
  @Override
  public synchronized void close() {
    while (!closers.isEmpty()) {
      closers.pop().run();
    }
  }

  private Routes routes(ServerOptions options, DataFolder data) {
    Routes routes = new Routes();
    MapRoutes.addTo(routes, data.layers(), options.samples);
    routes.path(
        HttpPort.HEALTH, exchange -> exchange.send("application/json", "{\"status\":\"ok\"}\n"));
    return routes;
  }

  private static InetAddress addressOf(ServerOptions options) {
    try {
      InetAddress address = InetAddress.getByName(options.host);
      if (!address.isLoopbackAddress() && options.token.isEmpty()) {
        throw SarsegException.badInput(
            "host",
            "Listening on "
                + options.host
                + " lets other machines in, so it needs a token. Set SARSEG_TOKEN to a long"
                + " random secret.");
      }
      return address;
    } catch (UnknownHostException e) {
      throw SarsegException.badInput(
          "host", "The host " + options.host + " is unknown. Give an address of this machine.");
    }
  }

  private static Access accessOf(ServerOptions options, InetAddress address) {
    List<String> hosts = new ArrayList<>(options.hosts);
    hosts.add(options.host);
    return new Access(
        options.token, options.publicUrl, hosts, !address.isLoopbackAddress(), options.origins);
  }
}

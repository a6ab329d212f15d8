package org.sarseg.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.sarseg.core.SarsegException;
import org.sarseg.server.http.AccessPolicy;
import org.sarseg.server.http.HttpListener;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.http.Route;
import org.sarseg.server.http.Routes;
import org.sarseg.server.jobs.JobLimits;
import org.sarseg.server.jobs.JobManager;
import org.sarseg.server.layers.LayerStore;
import org.sarseg.server.layers.SampleLayers;
import org.sarseg.server.monitor.AccessLog;
import org.sarseg.server.monitor.HealthRoute;
import org.sarseg.server.monitor.JobListRoute;
import org.sarseg.server.monitor.ServerMetrics;
import org.sarseg.server.page.OutlineRoute;
import org.sarseg.server.page.PluginRoute;
import org.sarseg.server.references.AllowList;
import org.sarseg.server.storage.DataSpace;
import org.sarseg.server.storage.ScratchDownloads;
import org.sarseg.server.wms.JobMapRoute;
import org.sarseg.server.wps.WpsHost;
import org.sarseg.server.wps.WpsService;

/** The embedded server: WPS, the published layers and the web page, on one port. */
public final class SarsegServer implements AutoCloseable {
  /** HTTP threads for maps, polls and downloads, beyond the one that each job may hold. */
  private static final int THREADS_FOR_OTHER_REQUESTS = 200;

  /**
   * What the estimates of running jobs may add up to. The rest is for drawing maps, and for
   * estimates that are too low.
   */

  /** Run from the front: the jobs, then the port, then the data folder. */
  private final Deque<Runnable> shutdownSteps = new ArrayDeque<>();

  private final URI url;

  private SarsegServer(ServerOptions options) {
    InetAddress address = addressOf(options);
    try {
      // A synchronous Execute holds its HTTP thread until its job ends, so each job may need one.
      int threads = THREADS_FOR_OTHER_REQUESTS + options.queue + options.parallelJobs;
      HttpListener listener = new HttpListener(options.host, options.port, threads);
      shutdownSteps.push(listener::close);
      DataFolder data = DataFolder.open(options.dataFolder);
      shutdownSteps.addLast(data::close);
      ServerMetrics metrics = new ServerMetrics(options.processes);
      listener.serve(
          accessPolicyOf(options, address),
          routes(options, data, metrics),
          request -> {
            metrics.count(request);
            options.accessLog.ifPresent(log -> log.accept(AccessLog.line(request)));
          });
      String host = address.isAnyLocalAddress() ? ServerOptions.DEFAULT_HOST : options.host;
      String bracketed = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
      url = URI.create("http://" + bracketed + ":" + listener.port());
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /**
   * Starts a server, and returns once it accepts requests.
   *
   * @throws SarsegException if the port or the data folder cannot be used, or an option is wrong
   */
  public static SarsegServer start(ServerOptions options) {
    return new SarsegServer(options);
  }

  /** Returns the base URL on this machine, with no final slash. */
  public URI url() {
    return url;
  }

  /**
   * Fails the unfinished jobs, gives responses in progress a moment to end, and frees the port and
   * the data folder.
   */
  @Override
  public synchronized void close() {
    while (!shutdownSteps.isEmpty()) {
      shutdownSteps.pop().run();
    }
  }

  private Route routes(ServerOptions options, DataFolder data, ServerMetrics metrics) {
    AllowList references =
        options.everyFile ? AllowList.everyFile() : new AllowList(options.references);
    Routes routes = new Routes().path(PluginRoute.PATH, new PluginRoute(options.engineJar));
    DataSpace space = new DataSpace(data.root(), options.quotaBytes, options.diskGauge);
    LayerStore layers = new LayerStore(data.layers(), space::measure);
    ScratchDownloads scratch = new ScratchDownloads(data.layers(), space);
    MapRoutes.addTo(routes, layers, scratch);
    JobLimits limits =
        new JobLimits(options.parallelJobs, options.queue, options.timeLimit, options.expiry);
    JobManager jobs =
        new JobManager(
            data.jobs(),
            limits,
            space,
            job -> {
              metrics.count(job);
              options.log.accept(job.logLine());
            });
    metrics.watch(jobs, limits);
    metrics.watch(space, data.jobs(), data.layers());
    shutdownSteps.push(jobs::close);
    if (options.samples) {
      SampleLayers.addOnce(layers, data.layers(), space, options.log);
    }
    new WpsService(
            new WpsHost(options.processes, jobs, layers, scratch, references, options.uploadBytes))
        .addTo(routes);
    routes
        .prefix(JobMapRoute.PREFIX, new JobMapRoute(jobs))
        .path("/outline", new OutlineRoute(jobs, options.uploadBytes))
        .path(JobListRoute.PATH, new JobListRoute(jobs))
        .path(ServerMetrics.PATH, metrics)
        .path(HttpListener.HEALTH_PATH, new HealthRoute(jobs, space));
    return explainingFullDisk(routes, space);
  }

  private static Route explainingFullDisk(Route routes, DataSpace space) {
    return exchange -> {
      try {
        routes.handle(exchange);
      } catch (IOException | RuntimeException failure) {
        Optional<OwsException> noRoom = space.explain(failure);
        if (noRoom.isPresent()) {
          throw noRoom.get();
        }
        throw failure;
      }
    };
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
      if (options.everyFile && (options.token.isEmpty() || !address.isLoopbackAddress())) {
        throw new SarsegException(
            "A server that reads every file must keep others out. Give it a token, on loopback.");
      }
      return address;
    } catch (UnknownHostException e) {
      throw SarsegException.badInput(
          "host", "The host " + options.host + " is unknown. Give an address of this machine.");
    }
  }

  private static AccessPolicy accessPolicyOf(ServerOptions options, InetAddress address) {
    List<String> hosts = new ArrayList<>(options.hosts);
    hosts.add(options.host);
    return new AccessPolicy(
        options.token, options.publicUrl, hosts, !address.isLoopbackAddress(), options.origins);
  }
}

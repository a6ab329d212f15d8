package org.sarseg.server.monitor;

import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.core.metrics.Histogram;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.instrumentation.jvm.JvmGarbageCollectorMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmMemoryMetrics;
import io.prometheus.metrics.instrumentation.jvm.JvmThreadsMetrics;
import io.prometheus.metrics.instrumentation.jvm.ProcessMetrics;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sarseg.core.FullDisk;
import org.sarseg.process.memory.MemoryGate;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.server.http.Exchange;
import org.sarseg.server.http.Route;
import org.sarseg.server.http.ServedRequest;
import org.sarseg.server.jobs.EndedJob;
import org.sarseg.server.jobs.JobLimits;
import org.sarseg.server.jobs.JobManager;
import org.sarseg.server.jobs.JobStatus.Outcome;
import org.sarseg.server.storage.DataSpace;
import org.sarseg.server.storage.DiskSize;

/**
 * Counts what a server does, and serves that in Prometheus' text format. Every label's value comes
 * from a fixed list and never from a client, so the number of series is bounded.
 */
public final class ServerMetrics implements Route {
  public static final String PATH = "/metrics";

  /** From a chip to the default time limit. */
  private static final double[] JOB_SECONDS = {0.25, 1, 4, 15, 60, 240, 900, 3600};

  /** From a map tile to a synchronous job on a whole scene. */
  private static final double[] REQUEST_SECONDS = {0.01, 0.05, 0.25, 1, 5, 30, 300};

  private static final Pattern ROUTE =
      Pattern.compile("/(ows|wps|wms|wfs|wcs|jobs|layers|maps|outline|health|metrics)(?=/|$)");
  private static final Pattern SERVICE =
      Pattern.compile("(?i)(?:^|&)service=(wps|wms|wfs|wcs)(?=&|$)");

  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Counter jobs =
      counter("sarseg_jobs_total", "Jobs that have ended", "process", "outcome");
  private final Histogram waits =
      histogram("sarseg_job_wait_seconds", "Time before a job ran", "process", JOB_SECONDS);
  private final Histogram runs =
      histogram("sarseg_job_run_seconds", "Time that a job ran", "process", JOB_SECONDS);
  private final Counter requests =
      counter("sarseg_http_requests_total", "Requests answered", "route", "code");
  private final Counter sent =
      counter("sarseg_http_response_bytes_total", "Bytes of the answers' bodies", "route");
  private final Histogram answers =
      histogram("sarseg_http_request_seconds", "Time to answer", "route", REQUEST_SECONDS);

  public ServerMetrics(List<ProcessSpec> processes) {
    // Prometheus sees no rise in a series that first appears with a 1.
    for (ProcessSpec process : processes) {
      for (Outcome outcome : Outcome.values()) {
        jobs.initLabelValues(process.id(), outcome.label());
      }
    }
    JvmMemoryMetrics.builder().register(registry);
    JvmGarbageCollectorMetrics.builder().register(registry);
    JvmThreadsMetrics.builder().register(registry);
    ProcessMetrics.builder().register(registry);
  }

  /** Adds the gauges of the queue and of its memory. */
  public void watch(JobManager manager, JobLimits limits) {
    gauge("sarseg_jobs_running", "Jobs that run", manager::running);
    gauge("sarseg_jobs_running_limit", "Jobs that may run at once", limits::running);
    gauge("sarseg_jobs_waiting", "Jobs that wait or are being uploaded", manager::waiting);
    gauge("sarseg_jobs_waiting_limit", "Jobs that may wait", limits::waiting);
    gauge("sarseg_memory_reserved_bytes", "Heap granted to running jobs", manager::grantedBytes);
    gauge("sarseg_memory_limit_bytes", "Heap that jobs may share", MemoryGate::ownCapacity);
  }

  /** Adds the gauges of the data folder and of the disks. */
  public void watch(DataSpace space, Path jobsFolder, Path layersFolder) {
    gauge("sarseg_stored_jobs_bytes", "Stored by jobs", () -> space.bytesBelow(jobsFolder));
    gauge("sarseg_stored_layers_bytes", "Stored by layers", () -> space.bytesBelow(layersFolder));
    gauge("sarseg_quota_bytes", "What jobs and layers may store", space::quotaBytes);
    gauge("sarseg_disk_size_bytes", "The data folder's disk", () -> space.disk().totalBytes());
    gauge("sarseg_disk_free_bytes", "Free on that disk", () -> space.disk().freeBytes());
    gauge(
        "sarseg_temporary_free_bytes",
        "Free on the temporary folder's disk",
        () -> DiskSize.of(FullDisk.temporaryFolder()).freeBytes());
    gauge(
        "sarseg_storage_full",
        "1 while new jobs are refused for lack of room",
        () -> space.refusalOfNewJob(0).isPresent() ? 1 : 0);
  }

  public void count(EndedJob job) {
    String process = job.status().process();
    jobs.labelValues(process, job.status().outcome().label()).inc();
    waits.labelValues(process).observe(job.waitedSeconds());
    runs.labelValues(process).observe(job.ranSeconds());
  }

  public void count(ServedRequest request) {
    String route = routeOf(request);
    requests.labelValues(route, Integer.toString(request.status())).inc();
    sent.labelValues(route).inc(Math.max(0, request.bytes()));
    answers.labelValues(route).observe(request.seconds());
  }

  @Override
  public void handle(Exchange exchange) throws IOException {
    exchange.requireMethod("GET");
    PrometheusTextFormatWriter writer = PrometheusTextFormatWriter.create();
    exchange.stream(writer.getContentType(), out -> writer.write(out, registry.scrape()));
  }

  private static String routeOf(ServedRequest request) {
    Matcher route = ROUTE.matcher(request.routePath());
    if (!route.lookingAt()) {
      return "page";
    }
    if (!route.group(1).equals("ows")) {
      return route.group(1);
    }
    Matcher service = SERVICE.matcher(request.query());
    if (service.find()) {
      return service.group(1).toLowerCase(Locale.ROOT);
    }
    return request.method().equals("POST") ? "wps" : "ows";
  }

  private Counter counter(String name, String help, String... labels) {
    return Counter.builder()
        .name(name)
        .help(help)
        .labelNames(labels)
        .withoutExemplars()
        .register(registry);
  }

  private Histogram histogram(String name, String help, String label, double[] bounds) {
    return Histogram.builder()
        .name(name)
        .help(help)
        .labelNames(label)
        .classicOnly()
        .classicUpperBounds(bounds)
        .withoutExemplars()
        .register(registry);
  }

  private void gauge(String name, String help, DoubleSupplier value) {
    GaugeWithCallback.builder()
        .name(name)
        .help(help)
        .callback(report -> report.call(value.getAsDouble()))
        .register(registry);
  }
}

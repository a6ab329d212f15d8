package org.sarseg.server.http;

import java.time.Instant;
import java.util.Objects;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.NanoTime;

/**
 * A request that has been answered. Its texts are the client's, secrets and all, and may be empty.
 *
 * @param path as it was sent
 * @param routePath decoded, and without a reverse proxy's prefix
 * @param bytes the length of the response's body
 */
public record ServedRequest(
    String client,
    Instant time,
    String method,
    String path,
    String routePath,
    String query,
    String protocol,
    String referer,
    String userAgent,
    int status,
    long bytes,
    double seconds) {

  static ServedRequest of(Request request, Response response, String routePath) {
    return new ServedRequest(
        Objects.toString(Request.getRemoteAddr(request), ""),
        Instant.ofEpochMilli(Request.getTimeStamp(request)),
        Objects.toString(request.getMethod(), ""),
        Objects.toString(request.getHttpURI().getPath(), ""),
        routePath,
        Objects.toString(request.getHttpURI().getQuery(), ""),
        Objects.toString(request.getConnectionMetaData().getProtocol(), ""),
        Objects.toString(request.getHeaders().get("Referer"), ""),
        Objects.toString(request.getHeaders().get("User-Agent"), ""),
        response.getStatus(),
        Response.getContentBytesWritten(response),
        NanoTime.since(request.getBeginNanoTime()) / 1e9);
  }
}

package org.sarseg.server.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.io.QuietException;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;

/**
 * Passes each request through the access checks to its route, and turns any failure into an OWS
 * exception report.
 */
final class Dispatcher extends Handler.Abstract {
  private static final Logger LOG = Logger.getLogger(Dispatcher.class.getName());

  private final ServerAddresses addresses;
  private final AccessGuards guards;
  private final Route routes;

  Dispatcher(AccessPolicy access, Route routes) {
    this.addresses = new ServerAddresses(access);
    this.guards = new AccessGuards(access);
    this.routes = routes;
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    Exchange exchange = new Exchange(request, response, addresses.of(request));
    exchange
        .setHeader("Cache-Control", "no-store")
        .setHeader("X-Content-Type-Options", "nosniff")
        .setHeader("X-Frame-Options", "SAMEORIGIN")
        .setHeader("Vary", "Origin");
    // A synchronous job sends nothing until it ends, which is no reason to time out. Reads and
    // writes that stall still do.
    request.addIdleTimeoutListener(timeout -> false);
    try {
      checkAndRoute(request, response, exchange);
      callback.succeeded();
    } catch (IOException | RuntimeException e) {
      // Too late for a report. Jetty drops the connection, and does not log this kind of exception.
      callback.failed(new EofException(e));
    }
    return true;
  }

  /**
   * Sends an exception report for what Jetty refuses before any route sees it, such as a malformed
   * URL.
   */
  static boolean reportError(Request request, Response response, Callback callback)
      throws IOException {
    String reason = String.valueOf(request.getAttribute(ErrorHandler.ERROR_MESSAGE));
    String message = "The request cannot be served (" + reason + "). Check it, or send it again.";
    ByteArrayOutputStream report = new ByteArrayOutputStream();
    XmlWriter.write(
        report,
        new OwsException(response.getStatus(), OwsException.NO_APPLICABLE_CODE, "", message)
            ::writeTo);
    response.getHeaders().put("Content-Type", Exchange.XML_TYPE);
    response.write(true, ByteBuffer.wrap(report.toByteArray()), callback);
    return true;
  }

  private void checkAndRoute(Request request, Response response, Exchange exchange)
      throws IOException {
    List<HttpField> commonHeaders = List.of();
    try {
      addresses.checkHost(request);
      guards.checkOrigin(exchange, origin -> addresses.isOwnOrigin(request, origin));
      commonHeaders = response.getHeaders().stream().toList();
      if (exchange.method().equals("OPTIONS")) {
        exchange.status(204);
        return;
      }
      if (!exchange.path().equals(HttpListener.HEALTH_PATH)) {
        guards.checkToken(exchange);
      }
      routes.handle(exchange);
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError failure) {
      OwsException refusal = toOwsException(failure);
      if (response.isCommitted()) {
        throw new IOException(failure);
      }
      // Take back the headers of the response that the route had begun.
      Stream.of("Content-Length", "Content-Disposition", "Content-Range", "ETag")
          .forEach(response.getHeaders()::remove);
      commonHeaders.forEach(response.getHeaders()::put);
      sendExceptionReport(exchange, refusal);
    }
  }

  private static void sendExceptionReport(Exchange exchange, OwsException refusal)
      throws IOException {
    if (refusal.status() == 401) {
      exchange.setHeader("WWW-Authenticate", "Basic realm=\"sarseg\", charset=\"UTF-8\"");
    }
    if (refusal.code().equals("ServerBusy")) {
      exchange.setHeader("Retry-After", "5");
    }
    ByteArrayOutputStream report = new ByteArrayOutputStream();
    XmlWriter.write(report, refusal::writeTo);
    exchange.status(refusal.status()).send(Exchange.XML_TYPE, report.toByteArray());
    exchange.drain();
  }

  private static OwsException toOwsException(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OwsException refusal) {
        return refusal;
      }
      if (cause instanceof SarsegException userError) {
        return OwsException.of(userError);
      }
      if (cause instanceof QuietException
          || cause instanceof HttpException
          || cause instanceof TimeoutException) {
        return new OwsException(
            400,
            OwsException.NO_APPLICABLE_CODE,
            "",
            "The connection broke off. Send the request again.");
      }
      if (cause instanceof OutOfMemoryError) {
        return new OwsException(
            503, "ServerBusy", "", "The server is busy and short of memory. Try again shortly.");
      }
    }
    LOG.log(Level.SEVERE, "Failed to answer a request", Secrets.redact(failure));
    return new OwsException(
        500, OwsException.NO_APPLICABLE_CODE, "", "The server failed. Its log has the cause.");
  }
}

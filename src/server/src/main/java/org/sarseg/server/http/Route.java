package org.sarseg.server.http;

import java.io.IOException;

/** Answers requests. An {@link OwsException} or a {@code SarsegException} becomes a report. */
@FunctionalInterface
public interface Route {
  void handle(Exchange exchange) throws IOException;
}

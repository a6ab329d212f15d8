package org.sarseg.server.http;

import java.net.URI;
import java.util.List;
import java.util.Optional;

/**
 * Who may use the server.
 *
 * @param token demanded of every request, if there is one
 * @param publicUrl the base URL behind a reverse proxy
 * @param hosts host names that are served, besides this machine's loopback names
 * @param anyAddress whether any IP address is served as a host, as when listening beyond loopback
 * @param origins other sites whose pages may call the server, or * for all
 */
public record Access(
    Optional<String> token,
    Optional<URI> publicUrl,
    List<String> hosts,
    boolean anyAddress,
    List<String> origins) {}

package org.sarseg.server.monitor;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Optional;
import org.sarseg.server.http.Exchange;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.http.Route;
import org.sarseg.server.jobs.JobManager;
import org.sarseg.server.storage.DataSpace;

/** Says whether the server takes new jobs: with 200 if so, and with 503 if it has no room. */
public record HealthRoute(JobManager jobs, DataSpace space) implements Route {
  @Override
  public void handle(Exchange exchange) throws IOException {
    Optional<OwsException> noRoom = space.refusalOfNewJob(0);
    JsonObject health = new JsonObject();
    health.addProperty("status", noRoom.isPresent() ? "full" : "ok");
    health.addProperty("running", jobs.running());
    health.addProperty("waiting", jobs.waiting());
    noRoom.ifPresent(refusal -> health.addProperty("problem", refusal.text()));
    exchange.status(noRoom.isPresent() ? 503 : 200).sendJson(health);
  }
}

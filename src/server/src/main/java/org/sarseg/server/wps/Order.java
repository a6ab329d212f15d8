package org.sarseg.server.wps;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.util.List;
import org.sarseg.server.jobs.JobStatus;

/**
 * What is stored with a job so that its ExecuteResponse can be written at any time, with the links
 * that suit whoever asks.
 */
record Order(String title, ResponseForm form, List<Lineage> lineage) {
  private static final Gson GSON = new Gson();

  static Order of(ExecuteRequest request) {
    return new Order(
        request.process().title(),
        request.form(),
        request.form().lineage() ? Lineage.of(request) : List.of());
  }

  static Order of(JobStatus job) {
    return GSON.fromJson(job.request(), Order.class);
  }

  JsonObject toJson() {
    return GSON.toJsonTree(this).getAsJsonObject();
  }
}

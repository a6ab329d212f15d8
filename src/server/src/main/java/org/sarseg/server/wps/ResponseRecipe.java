package org.sarseg.server.wps;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sarseg.server.jobs.JobStatus;

/**
 * What is needed to write a job's ExecuteResponse at any later time, with links under the base URL
 * of whoever asks. It is stored in job.json, so its components must keep their names.
 *
 * @param lineage the inputs, without the passwords and queries of their links
 * @param sealedLineage the inputs as they were sent, encrypted, if they differ from those
 */
record ResponseRecipe(
    String title, ResponseForm form, List<LineageInput> lineage, @Nullable String sealedLineage) {
  private static final Gson GSON = new Gson();

  static ResponseRecipe of(ExecuteRequest request, LineageKey key) {
    List<LineageInput> sent = request.form().lineage() ? LineageInput.of(request) : List.of();
    List<LineageInput> redacted = sent.stream().map(LineageInput::redacted).toList();
    return new ResponseRecipe(
        request.process().title(),
        request.form(),
        redacted,
        redacted.equals(sent) ? null : key.seal(GSON.toJson(sent)));
  }

  static ResponseRecipe of(JobStatus job) {
    return GSON.fromJson(job.request(), ResponseRecipe.class);
  }

  /** Returns the inputs as they were sent, if they are sealed and this is their key. */
  Optional<List<LineageInput>> unsealLineage(LineageKey key) {
    return Optional.ofNullable(sealedLineage)
        .flatMap(key::open)
        .map(json -> List.of(GSON.fromJson(json, LineageInput[].class)));
  }

  JsonObject toJson() {
    return GSON.toJsonTree(this).getAsJsonObject();
  }
}

package org.sarseg.server.jobs;

import com.google.gson.JsonObject;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.storage.DataSpace;

/**
 * The status of a job. It is stored as job.json, so renaming a component here, in {@link Failure}
 * or in {@link State} would break users' data folders.
 *
 * @param changed when the status last changed, in milliseconds since 1970
 * @param request what the service needs to write the job's responses, also after a restart
 */
public record JobStatus(
    String id,
    String process,
    State state,
    String stage,
    int percent,
    long changed,
    @Nullable Failure failure,
    JsonObject request) {

  /** The steps of a job's life. */
  public enum State {
    WAITING,
    RUNNING,
    SUCCEEDED,
    FAILED
  }

  /** How a job ended, for an operator. */
  public enum Outcome {
    SUCCEEDED,
    /** By its input, or for lack of memory. */
    FAILED,
    /** By its client, who may just have left. */
    DISMISSED,
    TIMED_OUT,
    NO_ROOM,
    INTERRUPTED,
    /** By a fault of the server. */
    ERROR;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Why a job failed, in the terms of an OWS exception. */
  public record Failure(int status, String code, String locator, String message) {
    static final String TIME_LIMIT_PASSED = "The job passed the time limit of ";
    static final Failure DISMISSED = of("The job was dismissed.");
    static final Failure ABANDONED = of("The client left before the job was done.");
    static final Failure INTERRUPTED =
        of("The server stopped before the job was done. Run it again.");

    static Failure of(String message) {
      return new Failure(400, OwsException.NO_APPLICABLE_CODE, "", message);
    }

    static Failure of(OwsException refusal) {
      return new Failure(refusal.status(), refusal.code(), refusal.locator(), refusal.text());
    }

    public OwsException toException() {
      return new OwsException(status, code, locator, message);
    }
  }

  /** Returns how the job ended, if it has. */
  public Outcome outcome() {
    if (failure == null) {
      return Outcome.SUCCEEDED;
    } else if (failure.equals(Failure.DISMISSED) || failure.equals(Failure.ABANDONED)) {
      return Outcome.DISMISSED;
    } else if (failure.equals(Failure.INTERRUPTED)) {
      return Outcome.INTERRUPTED;
    } else if (failure.message().startsWith(Failure.TIME_LIMIT_PASSED)) {
      return Outcome.TIMED_OUT;
    } else if (failure.code().equals(DataSpace.NO_ROOM)) {
      return Outcome.NO_ROOM;
    }
    return failure.status() >= 500 ? Outcome.ERROR : Outcome.FAILED;
  }

  public boolean hasEnded() {
    return state == State.SUCCEEDED || state == State.FAILED;
  }

  JobStatus at(State next, String nextStage, int nextPercent) {
    return new JobStatus(
        id, process, next, nextStage, nextPercent, System.currentTimeMillis(), null, request);
  }

  JobStatus failed(Failure cause) {
    return new JobStatus(
        id, process, State.FAILED, "", percent, System.currentTimeMillis(), cause, request);
  }
}

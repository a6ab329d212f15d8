package org.sarseg.core;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps the users, passwords and signed queries of links out of text that is shown, logged or
 * stored. Every {@link SarsegException} passes through here, so a message may quote a link freely.
 *
 * <p>The whole of a query goes, since each provider names its signature differently. The host and
 * the path stay, as they tell which file is meant.
 */
public final class Secrets {
  private static final Pattern URL = Pattern.compile("(?is)[a-z][a-z0-9+.-]+://.*");
  private static final Pattern WORD = Pattern.compile("\\S+");

  /**
   * The end of a scheme, also percent-encoded. A drive has one letter only, and a URL that was
   * taken for a path has lost one of its slashes.
   */
  private static final Pattern SCHEME =
      Pattern.compile("(?i)[a-z0-9]{2}(:[/\\\\]++|%3A(%2F){1,3})");

  /** Up to the last @ before the path. A password that was pasted unescaped may hold slashes. */
  private static final Pattern USER =
      Pattern.compile("(?is)[^/:?\\[]*+:(?!\\d*+([/?#]|$))[^?]*@|[^/?]*(@|%40)");

  /** A token in the place of a user is shorter. It bounds the work on a client's text. */
  private static final int MAX_USER_CHARS = 4096;

  private static final Pattern QUERY = Pattern.compile("(?i)[?#]|%3F");

  /** The query of a relative link, the rest of one after a space, or a session in a path. */
  private static final Pattern BARE_QUERY =
      Pattern.compile("(?i)(\\?|(?<=.)&)[\\w.~%-]++=|;jsessionid=");

  /** As in the connection strings that a VRT may name. */
  private static final Pattern PASSWORD =
      Pattern.compile("(?i)\\b(password|passwd|pwd|api_?key)=('[^']*+'|\"[^\"]*+\"|[^\\s,;]++)");

  private static final String PUNCTUATION = ".,:;)'\"";

  private Secrets() {}

  /** Returns a text with no user, password or query in any of its links. */
  public static String redact(String text) {
    return WORD.matcher(PASSWORD.matcher(text).replaceAll("$1=..."))
        .replaceAll(word -> Matcher.quoteReplacement(redactWord(word.group())));
  }

  /**
   * Returns one URL, which may hold spaces, without its user, password and query. A path stays as
   * it is, so the result can name a scene.
   */
  public static String redactUrl(String location) {
    return URL.matcher(location).matches()
        ? location.replaceFirst("(?s)://[^/?#]*@", "://").replaceFirst("(?s)[?#].*", "")
        : location;
  }

  /** Returns a copy for a log: the same stack traces, with every message redacted. */
  public static Throwable redact(Throwable failure) {
    return copy(failure, Collections.newSetFromMap(new IdentityHashMap<>()));
  }

  private static Throwable copy(Throwable failure, Set<Throwable> seen) {
    seen.add(failure);
    Throwable copy = new Redacted(redact(failure.toString()));
    copy.setStackTrace(failure.getStackTrace());
    Throwable cause = failure.getCause();
    if (cause != null && !seen.contains(cause)) {
      copy.initCause(copy(cause, seen));
    }
    for (Throwable suppressed : failure.getSuppressed()) {
      if (!seen.contains(suppressed)) {
        copy.addSuppressed(copy(suppressed, seen));
      }
    }
    return copy;
  }

  /** Leaves the punctuation that follows a link in a sentence. */
  private static String redactWord(String word) {
    int end = word.length();
    while (end > 0 && PUNCTUATION.indexOf(word.charAt(end - 1)) >= 0) {
      end--;
    }
    return withoutQuery(withoutUsers(word.substring(0, end))) + word.substring(end);
  }

  private static String withoutUsers(String word) {
    StringBuilder kept = new StringBuilder();
    Matcher scheme = SCHEME.matcher(word);
    Matcher user = USER.matcher(word);
    int from = 0;
    while (scheme.find(from)) {
      kept.append(word, from, scheme.end());
      user.region(scheme.end(), Math.min(word.length(), scheme.end() + MAX_USER_CHARS));
      from = user.lookingAt() ? user.end() : scheme.end();
    }
    return kept.append(word, from, word.length()).toString();
  }

  private static String withoutQuery(String word) {
    Matcher scheme = SCHEME.matcher(word);
    Matcher query = QUERY.matcher(word);
    String link =
        scheme.find() && query.find(scheme.end()) ? word.substring(0, query.start()) : word;
    Matcher bare = BARE_QUERY.matcher(link);
    return bare.find() ? link.substring(0, bare.start()) : link;
  }

  /** Its message starts with the class of the failure that it stands for. */
  private static final class Redacted extends Exception {
    private static final long serialVersionUID = 1;

    Redacted(String description) {
      super(description);
    }
  }
}

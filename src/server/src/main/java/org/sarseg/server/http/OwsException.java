package org.sarseg.server.http;

import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;

/**
 * An error to send to the client as an OWS ExceptionReport. Its message names the cause and the
 * remedy.
 */
public final class OwsException extends RuntimeException {
  public static final String NO_APPLICABLE_CODE = "NoApplicableCode";

  private static final long serialVersionUID = 1;

  /** Messages and locators may quote the client's text, which can be of any length. */
  private static final int MAX_MESSAGE_CHARS = 1000;

  private static final int MAX_LOCATOR_CHARS = 200;

  private final int status;
  private final String code;
  private final String locator;

  /**
   * Makes an error.
   *
   * @param status the HTTP status
   * @param code the OWS exception code, such as InvalidParameterValue
   * @param locator the parameter or operation at fault, or empty
   */
  public OwsException(int status, String code, String locator, String message) {
    super(shorten(Secrets.redact(message), MAX_MESSAGE_CHARS));
    this.status = status;
    this.code = code;
    this.locator = shorten(Secrets.redact(locator), MAX_LOCATOR_CHARS);
  }

  public static OwsException missing(String parameter) {
    return new OwsException(
        400, "MissingParameterValue", parameter, parameter + " is missing. Add it to the request.");
  }

  public static OwsException invalid(String parameter, String message) {
    return new OwsException(400, "InvalidParameterValue", parameter, message);
  }

  public static OwsException unsupported(String operation, String supported) {
    return new OwsException(
        400,
        "OperationNotSupported",
        operation,
        "There is no operation " + operation + ". Use " + supported + ".");
  }

  public static OwsException notFound(String message) {
    return new OwsException(404, NO_APPLICABLE_CODE, "", message);
  }

  /** Converts an error of a process. One that names an input becomes InvalidParameterValue. */
  public static OwsException of(SarsegException failure) {
    String message = String.valueOf(failure.getMessage());
    return failure
        .input()
        .map(input -> invalid(input, message))
        .orElseGet(() -> new OwsException(400, NO_APPLICABLE_CODE, "", message));
  }

  public int status() {
    return status;
  }

  public String code() {
    return code;
  }

  public String locator() {
    return locator;
  }

  public String text() {
    return String.valueOf(getMessage());
  }

  /** Writes the ows:ExceptionReport element of OWS 1.1. */
  public void writeTo(XmlWriter xml) {
    xml.start("ows:ExceptionReport", "xmlns:ows", "http://www.opengis.net/ows/1.1");
    xml.attribute("version", "1.0.0").attribute("xml:lang", "en-US");
    xml.start("ows:Exception", "exceptionCode", code);
    if (!locator.isEmpty()) {
      xml.attribute("locator", locator);
    }
    xml.element("ows:ExceptionText", text()).end().end();
  }

  /** Drops the middle, where a client's text is quoted, and keeps the remedy at the end. */
  private static String shorten(String text, int maxChars) {
    return text.length() <= maxChars
        ? text
        : text.substring(0, maxChars / 2) + "..." + text.substring(text.length() - maxChars / 2);
  }
}

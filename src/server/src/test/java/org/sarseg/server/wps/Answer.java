package org.sarseg.server.wps;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.sarseg.server.OgcSchemas;

/** What the server answered. */
record Answer(HttpResponse<byte[]> response) {
  int status() {
    return response.statusCode();
  }

  byte[] bytes() {
    return response.body();
  }

  String text() {
    return new String(bytes(), StandardCharsets.UTF_8);
  }

  String header(String name) {
    return response.headers().firstValue(name).orElse("");
  }

  /** Returns a member of a JSON answer. */
  String json(String member) {
    assertThat(status()).as(text()).isEqualTo(200);
    return JsonParser.parseString(text()).getAsJsonObject().get(member).getAsString();
  }

  /** Evaluates an XPath whose names have no prefixes. */
  String at(String path) {
    String bare = text().replaceAll("(</?)\\w+:", "$1");
    try {
      return XPathFactory.newDefaultInstance()
          .newXPath()
          .evaluate(
              path,
              DocumentBuilderFactory.newDefaultInstance()
                  .newDocumentBuilder()
                  .parse(new ByteArrayInputStream(bare.getBytes(StandardCharsets.UTF_8))));
    } catch (Exception e) {
      throw new AssertionError(text(), e);
    }
  }

  /** Returns ProcessAccepted, ProcessStarted, ProcessSucceeded or ProcessFailed. */
  String state() {
    return at("name(//Status/*)");
  }

  String statusUrl() {
    return at("/*/@statusLocation");
  }

  String link(String output) {
    return at("//ProcessOutputs/Output[Identifier='" + output + "']/Reference/@href");
  }

  String problem() {
    return at("//ExceptionText");
  }

  Answer valid() {
    OgcSchemas.check(text(), "wps/1.0.0/wpsAll.xsd");
    return this;
  }

  /** Asserts a valid ExceptionReport with an error status, and returns its text. */
  String refused(int status, String code, String locator) {
    assertThat(status()).as(text()).isEqualTo(status);
    assertThat(valid().at("/ExceptionReport/Exception/@exceptionCode")).as(text()).isEqualTo(code);
    assertThat(at("//@locator")).as(text()).isEqualTo(locator);
    return problem();
  }
}

package org.sarseg.cli.remote;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of a server's answer, searched by local names. */
record Xml(Element element) {
  /** Returns the root, or nothing if the bytes are not XML or have a DTD. */
  static Optional<Xml> parse(byte[] document) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return Optional.of(
          new Xml(builder.parse(new ByteArrayInputStream(document)).getDocumentElement()));
    } catch (SAXException | IOException notXml) {
      return Optional.empty();
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  List<Xml> all(String name) {
    NodeList found = element.getElementsByTagNameNS("*", name);
    return IntStream.range(0, found.getLength())
        .mapToObj(i -> new Xml((Element) found.item(i)))
        .toList();
  }

  Optional<Xml> first(String name) {
    return all(name).stream().findFirst();
  }

  /** Returns the element of that name whose OWS identifier is the given one. */
  Optional<Xml> identified(String name, String identifier) {
    return all(name).stream().filter(one -> one.identifier().equals(identifier)).findFirst();
  }

  String identifier() {
    return first("Identifier").map(Xml::text).orElse("");
  }

  String name() {
    return element.getLocalName();
  }

  String text() {
    return element.getTextContent().strip();
  }

  /** Returns an attribute, or an empty text. */
  String attribute(String name) {
    return element.getAttribute(name);
  }
}

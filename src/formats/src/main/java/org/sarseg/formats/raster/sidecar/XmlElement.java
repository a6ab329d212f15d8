package org.sarseg.formats.raster.sidecar;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of a small XML file. */
public final class XmlElement {
  private static final long MAX_FILE_BYTES = 32 << 20;

  private final Element element;

  private XmlElement(Element element) {
    this.element = element;
  }

  /** Returns the root. A file with a DTD counts as malformed, so that it can name no other file. */
  public static XmlElement read(Path file) throws IOException {
    if (Files.size(file) > MAX_FILE_BYTES) {
      throw new IOException("too large for metadata");
    }
    try (InputStream in = Files.newInputStream(file)) {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", "64");
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      InputStream bounded = new ByteArrayInputStream(in.readNBytes((int) MAX_FILE_BYTES));
      return new XmlElement(builder.parse(bounded).getDocumentElement());
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException("malformed XML", e);
    }
  }

  /** Returns the elements that a path of names leads to from this one. */
  public List<XmlElement> all(String... path) {
    if (path.length == 0) {
      return List.of(this);
    }
    List<XmlElement> found = new ArrayList<>();
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof Element inner && inner.getTagName().equals(path[0])) {
        found.addAll(new XmlElement(inner).all(Arrays.copyOfRange(path, 1, path.length)));
      }
    }
    return found;
  }

  /** Returns the text of the first element on a path, or an empty one. */
  public String text(String... path) {
    return all(path).stream().findFirst().map(e -> e.element.getTextContent().strip()).orElse("");
  }

  /** Returns the number on a path, or NaN. */
  public double number(String... path) {
    return GdalText.number(text(path)).orElse(Double.NaN);
  }

  String attribute(String name) {
    return element.getAttribute(name);
  }
}

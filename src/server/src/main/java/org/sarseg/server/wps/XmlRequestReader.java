package org.sarseg.server.wps;

import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UnsupportedEncodingException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.formats.xml.XmlTreeReader;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.references.UploadQuota;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/**
 * Reads a posted document into a tree, and streams the content of wps:ComplexData and wps:Body to
 * disk.
 */
final class XmlRequestReader extends XmlTreeReader {
  /** Counts only the tree, which is held in memory, and not the elements inside a payload. */
  private static final int MAX_ELEMENTS = 5000;

  private final MeteredStream stream;
  private final Supplier<Path> newFile;

  /** The namespace declarations of each open element of the tree, innermost first. */
  private final Deque<Map<String, String>> openDeclarations = new ArrayDeque<>();

  /** The namespace declarations of the element that is about to start. */
  private final Map<String, String> declarations = new LinkedHashMap<>();

  private @Nullable PayloadWriter payload;
  private int elements;

  private XmlRequestReader(MeteredStream stream, Supplier<Path> newFile) {
    this.stream = stream;
    this.newFile = newFile;
  }

  static XmlElement read(InputStream in, UploadQuota quota, Supplier<Path> newFile)
      throws IOException {
    XmlRequestReader request = new XmlRequestReader(new MeteredStream(in, quota), newFile);
    try {
      return request.read(request.stream, /* namespaceAware= */ true);
    } catch (DtdException e) {
      throw OwsException.invalid(
          "request", "A DTD is not allowed. Remove the DOCTYPE declaration.");
    } catch (SAXParseException e) {
      throw malformed("line " + e.getLineNumber() + ": " + e.getMessage());
    } catch (SAXException | CharConversionException | UnsupportedEncodingException e) {
      throw malformed(String.valueOf(e.getMessage()));
    } finally {
      if (request.payload != null) {
        request.payload.close();
      }
    }
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) {
    declarations.put(prefix, uri);
  }

  @Override
  public void startElement(
      String uri, String localName, String qualifiedName, Attributes attributes)
      throws SAXException {
    stream.countAsMarkup();
    if (depth() + (payload == null ? 0 : payload.depth()) >= MAX_DEPTH) {
      throw overLimit("nests deeper than the limit of " + MAX_DEPTH + " elements");
    }
    try {
      if (payload != null) {
        payload.start(
            qualifiedName, attributes, payload.depth() == 0 ? declarationsInScope() : declarations);
      } else {
        if (++elements > MAX_ELEMENTS) {
          throw overLimit("has more than the limit of " + MAX_ELEMENTS + " elements");
        }
        super.startElement(uri, localName, qualifiedName, attributes);
        openDeclarations.push(Map.copyOf(declarations));
        startPayloadIfAny(uri, localName);
      }
    } catch (IOException e) {
      throw notEnoughStorage(e);
    }
    declarations.clear();
  }

  @Override
  public void characters(char[] text, int start, int length) {
    if (payload == null) {
      stream.countAsMarkup();
      super.characters(text, start, length);
      return;
    }
    stream.exemptFromMarkup();
    try {
      payload.text(text, start, length);
    } catch (IOException e) {
      throw notEnoughStorage(e);
    }
  }

  @Override
  public void endElement(String uri, String localName, String qualifiedName) {
    try {
      if (payload != null && payload.depth() > 0) {
        payload.end(qualifiedName);
        return;
      }
      if (payload != null) {
        payload.finish();
        payload = null;
      }
    } catch (IOException e) {
      throw notEnoughStorage(e);
    }
    openDeclarations.pop();
    super.endElement(uri, localName, qualifiedName);
  }

  private void startPayloadIfAny(String uri, String name) throws IOException {
    if (uri.equals(WpsProtocol.NAMESPACE) && (name.equals("ComplexData") || name.equals("Body"))) {
      payload = new PayloadWriter(newFile.get(), name.equals("ComplexData"));
      setContentFile(payload.file());
    }
  }

  /** Returns the prefixes that a copied element must declare to stand alone. */
  private Map<String, String> declarationsInScope() {
    Map<String, String> prefixes = new TreeMap<>(declarations);
    openDeclarations.forEach(outer -> outer.forEach(prefixes::putIfAbsent));
    return prefixes;
  }

  private static OwsException malformed(String reason) {
    return OwsException.invalid(
        "request", "The request is not well-formed XML (" + reason + "). Post a WPS document.");
  }

  private static OwsException overLimit(String what) {
    return OwsException.invalid("request", "The request " + what + ". Split it into several.");
  }

  static OwsException notEnoughStorage(IOException cause) {
    return new OwsException(
        400,
        "NotEnoughStorage",
        "",
        "The server cannot store the upload (" + cause.getMessage() + "). Free some disk space.");
  }
}

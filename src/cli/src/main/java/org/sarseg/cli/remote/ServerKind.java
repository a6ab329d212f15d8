package org.sarseg.cli.remote;

import org.sarseg.formats.xml.XmlElement;

/** The hosts of the processes, which take and give data in different ways. */
enum ServerKind {
  /** Takes files as the parts of a multipart request. */
  EMBEDDED,
  /** The embedded server of release 1.0.0, which takes files only in base64. */
  EMBEDDED_1_0,
  GEOSERVER;

  /**
   * Goes by what the embedded server says of itself, since GeoServer's formats depend on its
   * extensions, and its administrator may give the service any title.
   */
  static ServerKind of(XmlElement capabilities) {
    boolean takesParts =
        capabilities.descendants("Constraint").stream()
            .filter(constraint -> constraint.attribute("name").equals("PostEncoding"))
            .flatMap(constraint -> constraint.descendants("Value").stream())
            .anyMatch(value -> value.ownText().equals(ExecuteDocument.MULTIPART_TYPE));
    if (takesParts) {
      return EMBEDDED;
    }
    boolean wordsOfRelease1 =
        capabilities.text("ServiceIdentification", "Title").equals("sarseg")
            && capabilities.text("ServiceProvider", "ProviderName").equals("sarseg");
    return wordsOfRelease1 ? EMBEDDED_1_0 : GEOSERVER;
  }
}

package org.sarseg.server.wps;

import java.util.List;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.WpsAbstracts;
import org.sarseg.server.http.MultipartReader;
import org.sarseg.server.http.XmlWriter;

/** Writes the response to GetCapabilities (WPS 1.0.0, section 8.3). */
final class WpsCapabilities {
  private WpsCapabilities() {}

  static void write(XmlWriter xml, List<ProcessSpec> processes, String baseUrl) {
    WpsProtocol.root(xml, "Capabilities").start("ows:ServiceIdentification");
    xml.element("ows:Title", "sarseg");
    xml.element("ows:Abstract", "Unsupervised segmentation of SAR images");
    xml.element("ows:ServiceType", "WPS")
        .element("ows:ServiceTypeVersion", WpsProtocol.VERSION)
        .end();
    xml.start("ows:ServiceProvider").element("ows:ProviderName", "sarseg");
    xml.start("ows:ProviderSite", "xlink:href", baseUrl + "/").end();
    xml.start("ows:ServiceContact").end().end();

    xml.start("ows:OperationsMetadata");
    for (String operation : List.of("GetCapabilities", "DescribeProcess", "Execute")) {
      xml.start("ows:Operation", "name", operation).start("ows:DCP").start("ows:HTTP");
      xml.start("ows:Get", "xlink:href", baseUrl + "/wps?").end();
      xml.start("ows:Post", "xlink:href", baseUrl + "/wps");
      if (operation.equals("Execute")) {
        xml.start("ows:Constraint", "name", "PostEncoding").start("ows:AllowedValues");
        xml.element("ows:Value", "XML").element("ows:Value", MultipartReader.MIME_TYPE).end().end();
      }
      xml.end();
      xml.end().end().end();
    }
    xml.end().start("wps:ProcessOfferings");
    for (ProcessSpec process : processes) {
      xml.start("wps:Process", "wps:processVersion", WpsProtocol.PROCESS_VERSION);
      WpsProtocol.identify(xml, process.id(), process.title(), WpsAbstracts.of(process));
      xml.end();
    }
    xml.end().start("wps:Languages");
    xml.start("wps:Default").element("ows:Language", WpsProtocol.LANGUAGE).end();
    xml.start("wps:Supported").element("ows:Language", WpsProtocol.LANGUAGE).end();
  }
}

package org.sarseg.cli.remote;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.style.Sld;
import org.sarseg.process.style.Style;

/**
 * Creates the workspace, store and styles that a GeoServer lacks, through its REST API. What exists
 * is left as it is.
 */
final class GeoServerSetup {
  /** The GeoPackage store into which GeoServer's process gs:Import puts published regions. */
  static final String STORE_NAME = "sarseg";

  /** A millimetre, in degrees. GeoServer's default of 4 is 11 m, which is a whole pixel. */
  private static final int MIN_DECIMALS = 8;

  private static final String XML_TYPE = "application/xml";
  private static final String SLD_TYPE = "application/vnd.ogc.sld+xml";

  private final ServerConnection server;
  private final String workspace;
  private final Consumer<String> log;

  GeoServerSetup(ServerConnection server, String workspace, Consumer<String> log) {
    this.server = server;
    this.workspace = workspace;
    this.log = log;
  }

  void run() {
    checkProcesses();
    String workspacePath = "/rest/workspaces/" + workspace;
    ensure(
        "workspace " + workspace,
        workspacePath,
        () ->
            post(
                "/rest/workspaces",
                XML_TYPE,
                "<workspace><name>" + workspace + "</name></workspace>"));
    ensure(
        "store " + workspace + ":" + STORE_NAME,
        workspacePath + "/datastores/" + STORE_NAME,
        () -> post(workspacePath + "/datastores", XML_TYPE, storeXml()));
    for (Style style : Style.values()) {
      ensure(
          "style " + workspace + ":" + style.serverName(),
          workspacePath + "/styles/" + style.serverName(),
          () ->
              post(
                  workspacePath + "/styles?raw=true&name=" + style.serverName(),
                  SLD_TYPE,
                  Sld.of(style)));
    }
    checkDecimals();
  }

  private void checkProcesses() {
    List<String> offered = new WpsClient(server).processes();
    List<String> expected = Catalogue.processes().stream().map(ProcessSpec::id).toList();
    List<String> missing = expected.stream().filter(id -> !offered.contains(id)).toList();
    if (missing.size() == expected.size()) {
      throw new SarsegException(
          server.base()
              + " offers no sar: process. Put sarseg-geoserver-plugin.jar in its WEB-INF/lib, and"
              + " restart it.");
    }
    if (!missing.isEmpty()) {
      throw new SarsegException(
          server.base()
              + " does not offer "
              + String.join(", ", missing)
              + ". Log in as an administrator, enable them under WPS security, or update the"
              + " plug-in.");
    }
    log.accept("found    all " + expected.size() + " processes");
  }

  /** Only warns, since the setting holds for all of the server's layers. */
  private void checkDecimals() {
    Optional<Integer> decimals =
        XmlElement.parse(server.get(server.at("/rest/settings.xml")).body())
            .flatMap(settings -> settings.firstDescendant("numDecimals"))
            .map(XmlElement::ownText)
            .filter(number -> number.matches("\\d{1,3}"))
            .map(Integer::valueOf);
    if (decimals.filter(number -> number >= MIN_DECIMALS).isPresent()) {
      log.accept("found    " + decimals.get() + " decimals for coordinates");
      return;
    }
    log.accept(
        "warning  "
            + decimals
                .map(number -> "GeoJSON is rounded to " + number + " decimals, which can")
                .orElse("The number of decimals cannot be read, and too few")
            + " make polygons invalid. Under Settings > Global, set Number of Decimals to "
            + MIN_DECIMALS
            + ".");
  }

  /** Creates a REST resource unless it is already at that path, and logs which it was. */
  private void ensure(String what, String path, Supplier<Reply> creation) {
    int status = server.get(server.at(path + ".json?quietOnNotFound=true")).statusCode();
    if (status == 200) {
      log.accept("found    " + what);
      return;
    }
    if (status == 404) {
      status = creation.get().statusCode();
    }
    if (status != 201) {
      throw new SarsegException(
          "Cannot create the "
              + what
              + switch (status) {
                case 403 -> ": the user lacks the right. Set GEOSERVER_USER to an administrator.";
                case 404, 405 -> ": the server has no REST API. Give the URL of a GeoServer.";
                default -> ": GeoServer answered " + status + ". See its log.";
              });
    }
    log.accept("created  " + what);
  }

  private String storeXml() {
    // In the workspace's own folder, since GeoServer creates the file but not a folder for it.
    return """
        <dataStore>
          <name>%1$s</name><type>GeoPackage</type><enabled>true</enabled>
          <connectionParameters>
            <dbtype>geopkg</dbtype><database>file:workspaces/%2$s/%1$s.gpkg</database>
          </connectionParameters>
        </dataStore>
        """
        .formatted(STORE_NAME, workspace);
  }

  private Reply post(String path, String type, String body) {
    return server.send("POST", path, type, body.getBytes(StandardCharsets.UTF_8));
  }
}

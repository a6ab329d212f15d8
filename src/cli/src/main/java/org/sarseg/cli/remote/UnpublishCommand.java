package org.sarseg.cli.remote;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.sarseg.core.SarsegException;
import org.sarseg.process.publish.LayerNames;
import org.sarseg.process.publish.Publication;
import org.sarseg.process.spec.Publisher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command {@code sarseg unpublish}. */
@Command(
    name = "unpublish",
    header = "Delete a published layer",
    description =
        "Its regions, its confidence and their files go too. It takes the same login as"
            + " publishing, and deletes only what sarseg published.")
@SuppressWarnings("NullAway.Init") // Set by picocli.
public final class UnpublishCommand implements Runnable {
  private static final String GEOSERVER_PROCESS = "sarseg:Unpublish";

  @Spec CommandSpec command;

  @Parameters(
      paramLabel = "LAYER",
      description = "The raster layer, as workspace:name, or as its name in the workspace sar.")
  String layer;

  @Option(
      names = "--server",
      required = true,
      paramLabel = "URL",
      description = "The GeoServer or sarseg serve that has it.")
  URI server;

  @Override
  public void run() {
    unpublish(new ServerConnection(server, System.getenv()), layer)
        .forEach(name -> command.commandLine().getOut().println("Deleted " + name));
  }

  /** Returns the layers that were deleted, as {@code workspace:name}. */
  static List<String> unpublish(ServerConnection server, String layer) {
    int colon = layer.indexOf(':');
    String workspace =
        colon < 0 ? Publication.WORKSPACE.defaultValue().orElseThrow() : layer.substring(0, colon);
    String name = layer.substring(colon + 1);
    LayerNames.checkWorkspace(workspace);
    LayerNames.checkLayer("layer", name);
    return new WpsClient(server).processes().contains(GEOSERVER_PROCESS)
        ? fromGeoServer(server, workspace, name)
        : fromEmbeddedServer(server, workspace, name);
  }

  private static List<String> fromGeoServer(
      ServerConnection server, String workspace, String name) {
    Reply response =
        server.send(
            "POST",
            "/ows",
            "text/xml",
            """
            <wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
                xmlns:ows="http://www.opengis.net/ows/1.1">
              <ows:Identifier>%s</ows:Identifier>
              <wps:DataInputs>%s%s</wps:DataInputs>
              <wps:ResponseForm>
                <wps:RawDataOutput><ows:Identifier>report</ows:Identifier></wps:RawDataOutput>
              </wps:ResponseForm>
            </wps:Execute>
            """
                .formatted(GEOSERVER_PROCESS, input("name", name), input("workspace", workspace))
                .getBytes(StandardCharsets.UTF_8));
    if (!isJson(response)) {
      // This throws the error that the answer holds.
      new WpsClient(server).read(response);
    }
    return layersIn(response).stream().map(JsonElement::getAsString).toList();
  }

  private static List<String> fromEmbeddedServer(
      ServerConnection server, String workspace, String name) {
    String id = workspace + ":" + name;
    List<String> family =
        List.of(id, id + Publisher.REGIONS_SUFFIX, id + Publisher.CONFIDENCE_SUFFIX);
    List<String> deleted = new ArrayList<>(family);
    deleted.retainAll(listedLayers(server));
    int status =
        server
            .send("DELETE", "/layers/" + workspace + "/" + name, "text/plain", new byte[0])
            .statusCode();
    if (status == 404) {
      throw SarsegException.badInput(
          "layer", "There is no layer " + id + ". The list is at " + server.at("/layers") + ".");
    }
    if (status != 204) {
      throw new SarsegException(
          "Cannot delete " + id + ": the server answered " + status + ". See its log.");
    }
    deleted.removeAll(listedLayers(server));
    return deleted;
  }

  private static List<String> listedLayers(ServerConnection server) {
    Reply response = server.get(server.at("/layers"));
    if (!isJson(response)) {
      throw new SarsegException(
          server.base()
              + " does not offer "
              + GEOSERVER_PROCESS
              + ". Update its sarseg-geoserver-plugin.jar, or log in as a user who may run it.");
    }
    return layersIn(response).stream()
        .map(layer -> layer.getAsJsonObject().get("name").getAsString())
        .toList();
  }

  private static String input(String name, String value) {
    return "<wps:Input><ows:Identifier>%s</ows:Identifier><wps:Data><wps:LiteralData>%s</wps:LiteralData></wps:Data></wps:Input>"
        .formatted(name, value);
  }

  private static boolean isJson(Reply response) {
    return response.statusCode() == 200 && text(response).startsWith("{");
  }

  private static List<JsonElement> layersIn(Reply response) {
    return JsonParser.parseString(text(response))
        .getAsJsonObject()
        .getAsJsonArray("layers")
        .asList();
  }

  private static String text(Reply response) {
    return new String(response.body(), StandardCharsets.UTF_8);
  }
}

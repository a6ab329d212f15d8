package org.sarseg.cli.remote;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sarseg.batch.LayerHost;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.formats.xml.XmlElement;
import org.sarseg.geo.Crs;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.process.catalogue.Catalogue;
import org.sarseg.process.files.FileRun;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.style.Style;

/** A GeoServer or a sarseg server as the host of a batch's layers, through sar:Publish and WMS. */
public final class RemoteLayers implements LayerHost {
  private final ServerConnection server;

  public RemoteLayers(URI url) {
    this(new ServerConnection(url, System.getenv()));
  }

  RemoteLayers(ServerConnection server) {
    this.server = server;
  }

  @Override
  public String address() {
    return server.base().toString();
  }

  /** GeoServer shows its processes to anyone, so only a request to publish tests the rights. */
  @Override
  public void check(Publisher.Target target) {
    try (TemporaryFiles temporary = new TemporaryFiles()) {
      Path sample = temporary.newFile();
      Georeference anywhere = Georeference.Affine.northUp(10, 50, 0.001, Crs.WGS84);
      RasterFiles.write(ComputedRaster.of(2, 2, anywhere, new float[4]), sample);
      run(target, sample, Map.of("dryRun", List.of("true")), Map.of(), Progress.NONE);
    } catch (IOException e) {
      throw new SarsegException(
          "Cannot use the temporary folder (" + e.getMessage() + "). Free some space there.", e);
    }
  }

  @Override
  public Set<String> layers(String workspace) {
    Reply response =
        server.get(
            server.at(
                "/ows?service=WMS&version=1.3.0&request=GetCapabilities&namespace="
                    + URLEncoder.encode(workspace, StandardCharsets.UTF_8)));
    return XmlElement.parse(response.body())
        .filter(root -> root.name().equals("WMS_Capabilities"))
        .orElseThrow(
            () ->
                new SarsegException(
                    address()
                        + " does not list its layers (status "
                        + response.statusCode()
                        + "). Check that its WMS is on, and open to this user."))
        .descendants("Layer")
        .stream()
        .map(layer -> layer.text("Name"))
        .filter(name -> name.startsWith(workspace + ":"))
        .map(name -> name.substring(workspace.length() + 1))
        .collect(Collectors.toSet());
  }

  @Override
  public void publish(
      Publisher.Target target,
      Path raster,
      Style style,
      Optional<Path> regions,
      Progress progress) {
    run(
        target,
        raster,
        Map.of("style", List.of(style.id())),
        regions.map(file -> Map.of("regions", file)).orElse(Map.of()),
        progress);
  }

  private void run(
      Publisher.Target target,
      Path raster,
      Map<String, List<String>> options,
      Map<String, Path> files,
      Progress progress) {
    Map<String, List<String>> literals = new LinkedHashMap<>(options);
    literals.put("name", List.of(target.name()));
    literals.put("workspace", List.of(target.workspace()));
    literals.put("overwrite", List.of(String.valueOf(target.overwrite())));
    RemoteProcess.run(
        server,
        new FileRun(
            Catalogue.find("publish").orElseThrow(),
            List.of(raster),
            literals,
            files,
            Map.of(),
            Optional.empty()),
        progress);
  }
}

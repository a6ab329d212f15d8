package org.sarseg.geoserver.publish;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.geo.raster.Origin;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Regions;
import org.sarseg.geoserver.output.RegionFeatures;
import org.sarseg.process.map.MapCaptions;
import org.sarseg.process.measure.Measurement;
import org.sarseg.process.publish.LayerNames;
import org.sarseg.process.spec.Arguments;
import org.sarseg.process.spec.ProcessSpec;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.style.Legend;
import org.sarseg.process.style.Sld;
import org.sarseg.process.style.Stretch;
import org.sarseg.process.style.Style;

/**
 * Publishes in the GeoServer that runs the process, with the caller's rights. The files are written
 * in full under new names before the catalog is touched.
 */
public final class GeoServerPublisher implements Publisher {
  private static final String STAGE = "Publishing";

  private final LayerDescription.Source source;
  private final Progress progress;

  private GeoServerPublisher(LayerDescription.Source source, Progress progress) {
    this.source = source;
    this.progress = progress;
  }

  /** Returns the publisher for one run, which its layers' descriptions tell of. */
  public static Publisher of(ProcessSpec process, Arguments arguments, Progress progress) {
    Origin scene = arguments.find(Measurement.COVERAGE).map(Raster::origin).orElse(Origin.UNKNOWN);
    return new GeoServerPublisher(
        new LayerDescription.Source(process.id(), arguments.find(MapCaptions.TITLE), scene),
        progress);
  }

  /**
   * Deletes a raster layer that sarseg published, with its regions and its confidence.
   *
   * @param publisher that of the run. What may not publish may not unpublish either.
   * @return the layers' names as {@code workspace:name}
   */
  static List<String> unpublish(Publisher publisher, String workspaceName, String name) {
    LayerNames.checkWorkspace(workspaceName);
    LayerNames.checkLayer("name", name);
    Target target = new Target(workspaceName, name, true);
    if (!(publisher instanceof GeoServerPublisher)) {
      // It refuses, and says why.
      publisher.check(target);
    }
    Workspace workspace = Workspace.open(workspaceName);
    List<String> removed =
        workspace.remove(
            () -> {
              List<String> layers =
                  Stream.concat(
                          Stream.of(name, regionsName(target)).filter(workspace::isOurs),
                          Stream.of(target.forConfidence().name()).filter(workspace::isConfidence))
                      .toList();
              if (layers.isEmpty()) {
                throw SarsegException.badInput(
                    "name",
                    "There is no layer "
                        + workspaceName
                        + ":"
                        + name
                        + " that sarseg published. Check the name, or delete it in GeoServer.");
              }
              return layers;
            });
    return removed.stream().map(layer -> workspaceName + ":" + layer).toList();
  }

  /** GeoServer writes a vector layer's name into GML as it is. */
  private static String regionsName(Target target) {
    return LayerNames.inXml(target.regionsName());
  }

  @Override
  public void check(Target target) {
    Workspace workspace = Workspace.open(target.workspace());
    workspace.checkName(target.name(), LayerFile.Kind.RASTER, target.overwrite());
    workspace.checkName(regionsName(target), LayerFile.Kind.VECTOR, target.overwrite());
  }

  @Override
  public List<String> publish(
      Target target,
      Raster raster,
      Style style,
      Optional<Regions> regions,
      Optional<Raster> confidence) {
    Target confidenceTarget = target.forConfidence();
    Runnable checkNames =
        () -> {
          check(target);
          confidence.ifPresent(unused -> check(confidenceTarget));
        };
    checkNames.run();
    Workspace workspace = Workspace.open(target.workspace());
    List<LayerFile> layers = new ArrayList<>();
    boolean installed = false;
    try {
      List<String> obsolete = new ArrayList<>();
      Legend legend = addRaster(workspace, target, raster, style, layers);
      if (regions.isPresent()) {
        String name = regionsName(target);
        Path table = workspace.newFile(name, ".gpkg");
        layers.add(
            new LayerFile(
                name,
                LayerFile.Kind.VECTOR,
                table,
                sharedStyle(Style.REGIONS),
                LayerDescription.ofRegions(target.name(), legend, source)));
        Progress cancelCheck = (stage, fraction) -> progress.report(STAGE, 0);
        LayerGeoPackage.write(RegionFeatures.of(name, regions.get(), cancelCheck), table);
      } else if (workspace.isOurs(regionsName(target))) {
        obsolete.add(regionsName(target));
      }
      if (confidence.isPresent()) {
        addRaster(workspace, confidenceTarget, confidence.get(), Style.CONFIDENCE, layers);
      } else if (target.overwrite() && workspace.isConfidence(confidenceTarget.name())) {
        obsolete.add(confidenceTarget.name());
      }
      // The last chance to be dismissed before the catalog changes.
      progress.report(STAGE, 0);
      workspace.install(layers, obsolete, checkNames);
      installed = true;
      return layers.stream().map(layer -> target.workspace() + ":" + layer.name()).toList();
    } catch (IOException e) {
      throw new SarsegException(
          "Cannot write the layer ("
              + e.getMessage()
              + "). Check the rights and free space of the data directory.",
          e);
    } finally {
      if (!installed) {
        layers.forEach(layer -> LayerFile.delete(layer.file()));
      }
    }
  }

  /** Lists the file before it writes it, so that a failure removes it. */
  private Legend addRaster(
      Workspace workspace, Target target, Raster raster, Style style, List<LayerFile> layers)
      throws IOException {
    Raster servable = LayerGeoTiff.servable(raster);
    Path image = workspace.newFile(target.name(), ".tif");
    Legend legend = LayerLegend.of(style, servable);
    layers.add(
        new LayerFile(
            target.name(),
            LayerFile.Kind.RASTER,
            image,
            rasterStyle(target, servable, legend),
            LayerDescription.ofRaster(target.name(), legend, source)));
    Files.createDirectories(image.getParent());
    LayerGeoTiff.write(servable, style, image);
    return legend;
  }

  /**
   * Fixed classes share their style. A scene gets its own, stretched to its values, and so do other
   * labels, for their legend.
   */
  private static LayerFile.NamedStyle rasterStyle(Target target, Raster raster, Legend legend) {
    Style style = legend.style();
    String ownName = style.serverName() + "_" + target.name();
    if (style == Style.BACKSCATTER) {
      return new LayerFile.NamedStyle(
          ownName, Sld.backscatter(Stretch.of(raster), raster.bands().get(0).type()), false);
    }
    return !legend.names().isEmpty()
        ? new LayerFile.NamedStyle(ownName, Sld.named(legend), false)
        : sharedStyle(style);
  }

  private static LayerFile.NamedStyle sharedStyle(Style style) {
    return new LayerFile.NamedStyle(style.serverName(), Sld.of(style), true);
  }
}

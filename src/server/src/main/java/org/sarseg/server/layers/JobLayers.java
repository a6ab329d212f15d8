package org.sarseg.server.layers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Logger;
import org.sarseg.core.FullDisk;
import org.sarseg.core.Progress;
import org.sarseg.core.SarsegException;
import org.sarseg.geo.Crs;
import org.sarseg.geo.Georeference;
import org.sarseg.geo.raster.ComputedRaster;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Regions;
import org.sarseg.process.publish.Publication;
import org.sarseg.process.segmentation.SegmentationProcess;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.style.Style;
import org.sarseg.process.style.StyleChooser;

/**
 * A job's result as the layers job:labels, job:labels_regions and job:labels_confidence. They are
 * kept among its outputs, and so expire with it.
 */
public final class JobLayers {
  private static final Logger LOG = Logger.getLogger(JobLayers.class.getName());
  private static final String FOLDER = "layers";
  private static final Publisher.Target TARGET = new Publisher.Target("job", "labels", false);

  /** Where a raster with no place is drawn: in Web Mercator, at a metre a pixel. */
  private static final Georeference PIXEL_GRID =
      Georeference.Affine.northUp(0, 0, 1, Crs.epsg(3857));

  private JobLayers() {}

  /**
   * Makes layers of those of a process's results that can be drawn.
   *
   * @param results by output
   * @param outputs the job's folder of outputs
   */
  public static void write(
      String process, Map<String, Object> results, Path outputs, Progress progress)
      throws IOException {
    if (!(results.get(SegmentationProcess.LABELS.name()) instanceof Raster labels)) {
      return;
    }
    Style style =
        Style.find(process).filter(Style::drawsLabels).orElseGet(() -> StyleChooser.choose(labels));
    Optional<Regions> regions = Optional.ofNullable((Regions) results.get("regions"));
    Optional<Raster> confidence =
        Optional.ofNullable((Raster) results.get(SegmentationProcess.CONFIDENCE.name()));
    try {
      Publication.publish(
          new LayerStore(Files.createDirectory(outputs.resolve(FOLDER))),
          TARGET,
          placed(labels),
          style,
          regions.filter(polygons -> hasPlace(labels)),
          confidence.map(JobLayers::placed),
          progress);
    } catch (SarsegException failure) {
      if (FullDisk.mayHaveCaused(failure)) {
        throw failure;
      }
      // The files are still good, as of a scene whose system no map can show.
      LOG.warning("A result cannot be drawn. " + failure.getMessage());
    }
  }

  /** Opens the layers in a job's folder of outputs, if it made any. */
  public static Optional<LayerStore> open(Path outputs) {
    return Optional.of(outputs.resolve(FOLDER)).filter(Files::isDirectory).map(LayerStore::new);
  }

  private static boolean hasPlace(Raster raster) {
    return raster.georeference().crs().isPresent();
  }

  private static Raster placed(Raster raster) {
    return hasPlace(raster)
        ? raster
        : new ComputedRaster(
            raster.width(), raster.height(), raster.bands(), PIXEL_GRID, raster::read);
  }
}

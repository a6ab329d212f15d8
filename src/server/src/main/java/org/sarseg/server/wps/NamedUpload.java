package org.sarseg.server.wps;

import org.sarseg.formats.raster.sidecar.AcquisitionDates;
import org.sarseg.geo.raster.ForwardingRaster;
import org.sarseg.geo.raster.Origin;
import org.sarseg.geo.raster.Raster;
import org.sarseg.process.files.OutputFiles;

/**
 * An uploaded scene with the name and date that its file's name gives, as in a run by command.
 *
 * @param storedName what the file is called here, since no text from a client goes into a path
 * @param fileName what the client called it
 */
record NamedUpload(Raster source, String storedName, String fileName) implements ForwardingRaster {
  @Override
  public Origin origin() {
    Origin stated = source.origin();
    String name = fileName.replaceFirst("(?s)^.*[/\\\\]", "").replaceAll("\\p{Cc}", " ");
    return new Origin(
        stated.name().equals(storedName) ? OutputFiles.stem(name) : stated.name(),
        stated.date().or(() -> AcquisitionDates.inName(name)),
        stated.acquisition());
  }

  @Override
  public Raster withNoise() {
    return new NamedUpload(source.withNoise(), storedName, fileName);
  }

  @Override
  public void close() {
    source.close();
  }
}

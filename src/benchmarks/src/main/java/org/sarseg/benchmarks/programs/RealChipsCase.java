package org.sarseg.benchmarks.programs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sarseg.core.Window;
import org.sarseg.formats.raster.RasterFiles;
import org.sarseg.geo.raster.Raster;

/** A scene tiled from real chips, whose boundaries are far longer than simulated ones. */
final class RealChipsCase {
  /** Of a Sentinel-1 IW product, rounded down. */
  private static final int LOOKS = 4;

  private static final Pattern REGIONS = Pattern.compile("(?m)^(\\d+) regions?$");

  private final ProgramRunner runner;
  private final SceneFiles scenes;
  private final ResultTables results;
  private final int side;

  RealChipsCase(ProgramRunner runner, SceneFiles scenes, ResultTables results) {
    this.runner = runner;
    this.scenes = scenes;
    this.results = results;
    side = scenes.scaled(SegmentCases.SIDE);
  }

  /** Takes a folder of GeoTIFFs of one size, each with VV and VH in decibels. */
  void run(Path folder) throws IOException {
    String both = "chips-" + side + ".tif";
    String vv = "chips-vv-" + side + ".tif";
    tile(chipsIn(folder), both);
    toIntensity(both, vv);
    String job = "Labels, real chips as " + side + "², VV";
    Cost orfeo = OrfeoChain.run(runner, vv, LOOKS, "chips.labels.tif");
    results.addRun(job, OrfeoChain.NAME, orfeo, "");
    for (String command : List.of("segment", "water")) {
      Cost cost = label(job, command, vv);
      results.ratio(
          "`" + command + "`: speed beside the Orfeo chain, on real chips",
          orfeo.seconds() / cost.seconds());
      label(job + " and VH", command, both);
    }
  }

  private Cost label(String job, String command, String scene) throws IOException {
    Cost cost = runner.sarseg(command + " " + scene + " --labels chips." + command + ".tif");
    Matcher regions = REGIONS.matcher(Files.readString(runner.file("last.log")));
    results.addRun(
        job,
        "sarseg " + command,
        cost,
        regions.find() ? ResultTables.count(Long.parseLong(regions.group(1))) + " regions" : "");
    return cost;
  }

  private static List<Path> chipsIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder.toAbsolutePath())) {
      List<Path> chips =
          files
              .filter(file -> String.valueOf(file.getFileName()).matches("[^.]+\\.tif"))
              .sorted()
              .toList();
      if (chips.isEmpty()) {
        throw new IOException(folder + " holds no NAME.tif. Give --chips a folder of GeoTIFFs.");
      }
      return chips;
    }
  }

  /** Lays the chips side by side, and starts again with the first when they run out. */
  private void tile(List<Path> chips, String name) throws IOException {
    List<Window> places;
    Window chip;
    try (Raster first = RasterFiles.open(chips.get(0))) {
      chip = first.bounds();
      places = Window.of(side, side).tiles(chip.width(), chip.height());
    }
    StringBuilder bands = new StringBuilder();
    for (int band = 1; band <= 2; band++) {
      bands.append("<VRTRasterBand dataType='Float32'><NoDataValue>nan</NoDataValue>");
      bands.append(band == 1 ? "<Description>VV" : "<Description>VH").append("</Description>");
      for (int i = 0; i < places.size(); i++) {
        bands.append(source(chips.get(i % chips.size()), band, chip, places.get(i)));
      }
      bands.append("</VRTRasterBand>");
    }
    translate(bands.toString(), name);
  }

  private void toIntensity(String decibels, String name) throws IOException {
    Window whole = Window.of(side, side);
    translate(
        "<VRTRasterBand dataType='Float32' subClass='VRTDerivedRasterBand'>"
            + "<PixelFunctionType>dB2pow</PixelFunctionType><Description>VV</Description>"
            + source(runner.file(decibels), 1, whole, whole)
            + "</VRTRasterBand>",
        name);
  }

  private static String source(Path file, int band, Window from, Window to) {
    return String.format(
        Locale.ROOT,
        """
        <SimpleSource><SourceFilename>%s</SourceFilename><SourceBand>%d</SourceBand>
          <SrcRect xOff="0" yOff="0" xSize="%3$d" ySize="%4$d"/>
          <DstRect xOff="%5$d" yOff="%6$d" xSize="%3$d" ySize="%4$d"/></SimpleSource>
        """,
        file.toString().replace("&", "&amp;").replace("<", "&lt;"),
        band,
        from.width(),
        from.height(),
        to.x(),
        to.y());
  }

  private void translate(String bands, String name) throws IOException {
    Files.writeString(runner.file("chips.vrt"), SceneFiles.vrt(side, side, bands));
    Files.deleteIfExists(runner.file(name));
    scenes.translate("chips.vrt", name);
  }
}

package org.sarseg.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sarseg.batch.Batch;
import org.sarseg.batch.BatchConsole;
import org.sarseg.batch.BatchRequest;
import org.sarseg.batch.engine.Engine;
import org.sarseg.batch.engine.Outcome;
import org.sarseg.batch.engine.Storage;
import org.sarseg.batch.engine.Task;
import org.sarseg.core.Progress;
import org.sarseg.testing.Field;
import org.sarseg.testing.MatrixFolders;
import org.sarseg.testing.Overpass;
import org.sarseg.testing.Place;
import org.sarseg.testing.SimulatedProduct;

/** Scenes of several files on a file system whose folders have no time. It starts no Spark. */
class ObjectStoreIT {
  @TempDir Path folder;
  @TempDir Path scratch;

  @Test
  void readsEachSceneWholeAndRedoesItOnlyWhenOneOfItsFilesChanges() throws IOException {
    Path scenes = Files.createDirectory(folder.resolve("my scenes"));
    Path safe =
        SimulatedProduct.of(Overpass.over(new Place(11, 46), 60, 50, 10))
            .backscatter("VV", Field.constant(-12))
            .writeFolder(scenes);
    Path matrix = MatrixFolders.write(scenes.resolve("may/C2"), 20, 20, MatrixFolders.C2);
    Path band = envi(matrix, Files.createDirectory(scenes.resolve("snap.data")));
    Files.writeString(
        scenes.resolve("snap.dim"),
        """
        <Dimap_Document><Raster_Dimensions><NCOLS>20</NCOLS><NROWS>20</NROWS></Raster_Dimensions>
        <Data_Access><Data_File><DATA_FILE_PATH href="snap.data/VV.hdr"/></Data_File></Data_Access>
        <Image_Interpretation><Spectral_Band_Info/></Image_Interpretation></Dimap_Document>""");
    Path source = envi(matrix, Files.createDirectory(folder.resolve(ObjectStore.UNLISTABLE)));
    Files.writeString(
        scenes.resolve("virtual.vrt"),
        """
        <VRTDataset rasterXSize="20" rasterYSize="20"><VRTRasterBand dataType="Float32">
        <SimpleSource><SourceFilename relativeToVRT="1">../unlistable/VV.img</SourceFilename>
        <SourceBand>1</SourceBand></SimpleSource></VRTRasterBand></VRTDataset>""");

    assertThat(batch(scenes)).contains("4 done, 0 skipped as finished, 0 failed");
    assertThat(batch(scenes)).contains("0 done, 4 skipped as finished, 0 failed");
    Path measurement;
    try (Stream<Path> files = Files.list(safe.resolve("measurement"))) {
      measurement = files.findFirst().orElseThrow();
    }
    for (Path part :
        List.of(measurement, matrix.resolve("C11.bin"), band, source.resolveSibling("VV.hdr"))) {
      Files.setLastModifiedTime(part, FileTime.fromMillis(1000));
      assertThat(batch(scenes)).as("%s", part).contains("1 done, 3 skipped as finished, 0 failed");
    }
    assertThat(scratch).isEmptyDirectory();
  }

  private static Path envi(Path matrix, Path into) throws IOException {
    Files.writeString(into.resolve("VV.hdr"), "ENVI\nsamples=20\nlines=20\ndata type=4");
    return Files.copy(matrix.resolve("C22.bin"), into.resolve("VV.img"));
  }

  private List<String> batch(Path scenes) {
    Configuration hadoop = new Configuration();
    hadoop.set("fs.store.impl", ObjectStore.class.getName());
    Batch.Plan plan =
        new Batch.Plan(
            new BatchRequest("segment", Map.of(), Map.of(), Map.of("labels", "tif")),
            List.of(ObjectStore.ROOT + scenes),
            ObjectStore.ROOT + folder.resolve("maps"),
            false,
            false,
            Optional.empty(),
            false,
            Optional.empty());
    Lines console = new Lines(new ArrayList<>());
    new Batch(plan, new InTurn(new HadoopStorage(hadoop, scratch, ".draft")), console).run();
    return console.printed();
  }

  private record InTurn(Storage storage) implements Engine {
    @Override
    public <T extends Serializable> void run(
        List<? extends Task<T>> tasks, Progress progress, Consumer<Outcome<T>> listener) {
      tasks.forEach(task -> listener.accept(task.attempt(storage, progress)));
    }

    @Override
    public void close() {}
  }

  private record Lines(List<String> printed) implements BatchConsole {
    @Override
    public Progress progress() {
      return Progress.NONE;
    }

    @Override
    public void printInfo(String line) {
      printed.add(line);
    }

    @Override
    public void printProblem(String line) {
      printed.add(line);
    }
  }
}

package org.sarseg.server.layers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Regions;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.style.Style;
import org.sarseg.server.layers.LayerStore.StoredLayer;
import org.sarseg.server.storage.Staged;

/**
 * The layers that one job publishes. They are written at once, but exist only from {@link #commit}.
 * So a job that fails later, as when its outputs find no room, leaves the old layers as they were.
 */
public final class PendingLayers implements Publisher, Staged {
  private record Written(Target target, List<StoredLayer> layers) {}

  private final LayerStore store;
  private final Consumer<Path> onCreate;
  private final Consumer<Path> onReplace;
  private final List<LayerFolder> folders = new ArrayList<>();
  private final List<Written> written = new ArrayList<>();

  /**
   * @param onCreate told of each new folder, before it is filled
   * @param onReplace told of each folder that will go
   */
  public PendingLayers(LayerStore store, Consumer<Path> onCreate, Consumer<Path> onReplace) {
    this.store = store;
    this.onCreate = onCreate;
    this.onReplace = onReplace;
  }

  @Override
  public void check(Target target) {
    store.check(target);
    if (!target.overwrite()
        && written.stream()
            .flatMap(one -> one.layers().stream())
            .anyMatch(one -> one.layer().id().equals(LayerStore.idOf(target)))) {
      throw LayerStore.taken(target);
    }
  }

  @Override
  public List<String> publish(
      Target target,
      Raster raster,
      Style style,
      Optional<Regions> regions,
      Optional<Raster> confidence) {
    check(target);
    confidence.ifPresent(unused -> check(target.forConfidence()));
    store.foldersReplacedBy(target).forEach(onReplace);
    List<StoredLayer> layers = new ArrayList<>(List.of(write(target, raster, style, regions)));
    confidence.ifPresent(
        percents ->
            layers.add(
                write(target.forConfidence(), percents, Style.CONFIDENCE, Optional.empty())));
    written.add(new Written(target, layers));
    return layers.stream()
        .flatMap(one -> one.layer().parts().stream())
        .map(NamedLayer::id)
        .toList();
  }

  @Override
  public void commit() {
    written.forEach(one -> store.commit(one.target(), one.layers()));
  }

  @Override
  public void close() {
    folders.stream().filter(folder -> !folder.isCommitted()).forEach(store::remove);
  }

  private StoredLayer write(Target target, Raster raster, Style style, Optional<Regions> regions) {
    LayerFolder folder = store.newFolder();
    folders.add(folder);
    onCreate.accept(folder.path());
    try {
      return new StoredLayer(LayerWriter.write(folder, target, raster, style, regions), folder);
    } catch (IOException | UncheckedIOException e) {
      throw LayerStore.diskFailure(e);
    }
  }
}

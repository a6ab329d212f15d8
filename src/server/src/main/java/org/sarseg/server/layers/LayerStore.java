package org.sarseg.server.layers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.AtomicFiles;
import org.sarseg.formats.raster.tiff.GeoTiffReader;
import org.sarseg.geo.raster.Raster;
import org.sarseg.geo.vector.Regions;
import org.sarseg.process.spec.Publisher;
import org.sarseg.process.style.Style;

/**
 * The published layers, one folder each. Thread-safe.
 *
 * <p>A new version is written beside the old one, and replaces it atomically. After a crash, the
 * next start deletes the folders that were unfinished or already replaced.
 */
public final class LayerStore implements Publisher {
  record StoredLayer(Layer layer, LayerFolder folder) {}

  /** Opens a layer's files, under a lock that keeps them from being deleted meanwhile. */
  private interface LayerReader<T> {
    T from(NamedLayer layer, LayerFolder folder) throws IOException;
  }

  private final Path root;
  private final Consumer<Path> onChange;
  private final Map<String, StoredLayer> layers = new TreeMap<>();
  private final ReadWriteLock lock = new ReentrantReadWriteLock();

  /** Opens the layers in a folder that exists, and that no other store is using. */
  public LayerStore(Path root) {
    this(root, folder -> {});
  }

  /** As above, and tells of each layer's folder that it finds, fills or removes. */
  public LayerStore(Path root, Consumer<Path> onChange) {
    this.root = root;
    this.onChange = onChange;
    try (Stream<Path> entries = Files.list(root)) {
      entries.filter(Files::isDirectory).map(LayerFolder::new).forEach(this::recover);
    } catch (IOException e) {
      throw diskFailure(e);
    }
  }

  /** Returns the layers in the order of their names. */
  public List<NamedLayer> list() {
    return withLock(
        lock.readLock(),
        () -> layers.values().stream().flatMap(stored -> stored.layer().parts().stream()).toList());
  }

  /** Finds a layer by {@code workspace:name}, or by its name alone if only one has it. */
  public Optional<NamedLayer> find(String name) {
    List<NamedLayer> found = list().stream().filter(layer -> layer.isCalled(name)).toList();
    return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
  }

  /**
   * Opens a layer's raster, with the values and the scene's name that were published: the stored
   * file's own name says nothing. The caller closes it.
   */
  public Raster open(String workspace, String name) {
    String id = workspace + ":" + name;
    return find(id)
        .filter(layer -> !layer.isRegions())
        .flatMap(found -> readLocked(id, (layer, folder) -> GeoTiffReader.open(folder.raster())))
        .orElseThrow(
            () ->
                SarsegException.badInput(
                    "coverage", "There is no raster layer " + id + ". The list is at /layers."));
  }

  /** Opens all that is needed to draw a layer, named as for {@link #find}. The caller closes it. */
  public Optional<OpenLayer> openToDraw(String name) {
    return readLocked(name, OpenLayer::new);
  }

  @Override
  public void check(Target target) {
    if (!target.overwrite() && find(idOf(target)).isPresent()) {
      throw taken(target);
    }
  }

  @Override
  public List<String> publish(
      Target target,
      Raster raster,
      Style style,
      Optional<Regions> regions,
      Optional<Raster> confidence) {
    try (PendingLayers pending = new PendingLayers(this, folder -> {}, folder -> {})) {
      List<String> names = pending.publish(target, raster, style, regions, confidence);
      pending.commit();
      return names;
    }
  }

  /**
   * Deletes a raster layer with its regions and its confidence, and returns whether there was one.
   */
  boolean delete(String id) {
    List<LayerFolder> withdrawn =
        withLock(
            lock.writeLock(),
            () -> Stream.concat(withdrawConfidenceOf(id).stream(), withdraw(id).stream()).toList());
    withdrawn.forEach(this::remove);
    return !withdrawn.isEmpty();
  }

  Optional<Path> rasterFile(String id) {
    return readLocked(id, (layer, folder) -> folder.raster());
  }

  /** Creates a folder, which the next start deletes unless it has been committed. */
  LayerFolder newFolder() {
    try {
      return LayerFolder.createIn(root);
    } catch (IOException e) {
      throw diskFailure(e);
    }
  }

  void remove(LayerFolder folder) {
    folder.remove();
    onChange.accept(folder.path());
  }

  /** Returns the folders that go when a layer is published there. */
  List<Path> foldersReplacedBy(Target target) {
    String id = idOf(target);
    return withLock(
        lock.readLock(),
        () ->
            Stream.concat(Stream.ofNullable(layers.get(id)), confidenceOf(id).stream())
                .map(stored -> stored.folder().path())
                .toList());
  }

  /**
   * Makes a layer exist, with its confidence if it has one. All that needs room is written before
   * anything old goes. The old confidence goes first and the new one comes last, so that no crash
   * leaves labels beside the confidence of others.
   */
  void commit(Target target, List<StoredLayer> written) {
    List<AtomicFiles> descriptions = new ArrayList<>();
    lock.writeLock().lock();
    try {
      List<StoredLayer> next = written.stream().map(this::withNextSerial).toList();
      for (StoredLayer one : next) {
        check(new Target(target.workspace(), one.layer().name(), target.overwrite()));
        AtomicFiles description = new AtomicFiles();
        descriptions.add(description);
        one.folder().describe(one.layer(), description);
      }
      if (target.overwrite()) {
        withdrawConfidenceOf(idOf(target)).ifPresent(this::remove);
      }
      for (int i = 0; i < next.size(); i++) {
        descriptions.get(i).commit();
        put(next.get(i));
      }
    } finally {
      lock.writeLock().unlock();
      descriptions.forEach(AtomicFiles::close);
    }
  }

  static String idOf(Target target) {
    return target.workspace() + ":" + target.name();
  }

  static SarsegException taken(Target target) {
    return SarsegException.badInput(
        "publish",
        "The layer "
            + idOf(target)
            + " exists. Choose another name, or set overwrite to replace it.");
  }

  private StoredLayer withNextSerial(StoredLayer one) {
    StoredLayer old = layers.get(one.layer().id());
    long serial = old == null ? 1 : old.layer().serial() + 1;
    return new StoredLayer(one.layer().withSerial(serial), one.folder());
  }

  private void put(StoredLayer next) {
    StoredLayer old = layers.put(next.layer().id(), next);
    // Removed under the lock. Otherwise the new version could be deleted first, and a crash then
    // would bring the old one back.
    if (old != null) {
      remove(old.folder());
    }
    onChange.accept(next.folder().path());
  }

  /** The style tells a confidence from a user's own layer whose name merely ends alike. */
  private Optional<StoredLayer> confidenceOf(String id) {
    return Optional.ofNullable(layers.get(id + CONFIDENCE_SUFFIX))
        .filter(stored -> stored.layer().style() == Style.CONFIDENCE && layers.containsKey(id));
  }

  private Optional<LayerFolder> withdrawConfidenceOf(String id) {
    return confidenceOf(id).flatMap(stored -> withdraw(stored.layer().id()));
  }

  private Optional<LayerFolder> withdraw(String id) {
    Optional<LayerFolder> folder = Optional.ofNullable(layers.get(id)).map(StoredLayer::folder);
    if (folder.isPresent()) {
      try {
        folder.get().withdraw();
      } catch (IOException e) {
        throw diskFailure(e);
      }
      layers.remove(id);
    }
    return folder;
  }

  private void recover(LayerFolder folder) {
    if (folder.isCommitted()) {
      folder
          .read()
          .ifPresent(
              layer -> layers.merge(layer.id(), new StoredLayer(layer, folder), this::keepNewer));
    } else {
      folder.remove();
    }
    onChange.accept(folder.path());
  }

  private StoredLayer keepNewer(StoredLayer one, StoredLayer other) {
    boolean oneIsNewer = one.layer().serial() > other.layer().serial();
    remove((oneIsNewer ? other : one).folder());
    return oneIsNewer ? one : other;
  }

  private <T> Optional<T> readLocked(String name, LayerReader<T> reader) {
    return withLock(
        lock.readLock(),
        () ->
            find(name)
                .map(
                    layer -> {
                      try {
                        return reader.from(
                            layer, Objects.requireNonNull(layers.get(layer.layer().id())).folder());
                      } catch (IOException e) {
                        throw diskFailure(e);
                      }
                    }));
  }

  private static <T> T withLock(Lock lock, Supplier<T> work) {
    lock.lock();
    try {
      return work.get();
    } finally {
      lock.unlock();
    }
  }

  static SarsegException diskFailure(Exception cause) {
    return new SarsegException(
        "The server cannot use its data folder. Check the rights and the free space there.", cause);
  }
}

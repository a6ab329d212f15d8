package org.sarseg.batch;

import static java.util.stream.Collectors.toSet;

import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.sarseg.batch.engine.Storage;
import org.sarseg.batch.engine.Storage.Item;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.raster.PolSarProFiles;
import org.sarseg.formats.raster.delivery.Delivery;
import org.sarseg.formats.raster.delivery.Producer;
import org.sarseg.formats.raster.envi.EnviReader;
import org.sarseg.formats.raster.web.Urls;

/** Finds the scenes that a file, a folder or a glob stands for. */
final class SceneFinder {
  private static final Pattern RASTER =
      Pattern.compile("(?is).*\\.(tiff?|png|jpe?g|bmp|gif|zip|dim|vrt|nc4?|h5|hdf5)");
  private static final Pattern LABELS =
      Pattern.compile("(?is).*\\.(labels|confidence|truth)\\.tif");
  private static final Pattern SIDECAR =
      Pattern.compile("(?is).*\\.(aux\\.xml|hdr|ovr|msk|prj|wld|(tf|tiff?|pg|jg)w)");
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  /** How many levels of folders ** descends. It also ends a cycle of links. */
  private static final int MAX_GLOB_DEPTH = 16;

  private final Storage storage;
  private final boolean skipsLabels;

  /**
   * With {@code skipsLabels}, for a process that reads radar, a folder's label files are left out.
   */
  SceneFinder(Storage storage, boolean skipsLabels) {
    this.storage = storage;
    this.skipsLabels = skipsLabels;
  }

  /** Returns one or more scenes, or throws. A name that exists is never taken for a glob. */
  List<Item> find(String input) {
    Optional<Item> named = storage.find(input);
    if (Urls.isWeb(input)) {
      return named.stream().toList();
    }
    Matcher wildcard = WILDCARD.matcher(input);
    if (named.isEmpty() && !wildcard.find()) {
      throw new SarsegException("It does not exist. Check the path.");
    }
    List<Item> matches = named.map(List::of).orElseGet(() -> glob(input, wildcard.start()));
    List<Item> scenes =
        withoutTheirOwnFiles(matches.stream().flatMap(this::scenes).distinct().toList());
    if (scenes.isEmpty()) {
      throw new SarsegException(
          "It holds no GeoTIFF, picture, ENVI raster, VRT, BEAM-DIMAP or Sentinel-1 product, or PolSARpro folder. Check the path; FOLDER/** in quotes"
              + " takes the folders inside too.");
    }
    return scenes;
  }

  /** A glob with ** finds a delivery's folder, and then the files in it. */
  private static List<Item> withoutTheirOwnFiles(List<Item> scenes) {
    Set<String> folders =
        scenes.stream().filter(Item::folder).map(one -> one.location() + "/").collect(toSet());
    return scenes.stream()
        .filter(one -> one.folder() || !folders.contains(sibling(one, "")))
        .toList();
  }

  /**
   * Tells whether a folder is one scene from HyP3, OPERA or Earth Engine. One that the user names
   * may as well be a folder of scenes, so it must bear its product's name, or hold tiles.
   */
  private boolean isDelivery(Item folder, boolean named) {
    if (!skipsLabels) {
      return false;
    }
    try {
      Delivery<Item> delivery = new Delivery<>(layers(folder), Item::name);
      boolean ofProducer =
          delivery.isOfKnownProducer() && (!named || Producer.of(folder.name()).isPresent());
      return delivery.isOneScene()
          && (ofProducer || delivery.isTiledExport() || (!named && delivery.isBandExport()));
    } catch (SarsegException unlistable) {
      return false;
    }
  }

  private List<Item> layers(Item folder) {
    return children(folder).stream().filter(file -> Delivery.isLayer(file.name())).toList();
  }

  /** Returns the .dim that a .data folder belongs to. */
  private Optional<Item> documentOf(Item folder) {
    return folder.folder() && folder.name().endsWith(".data")
        ? storage.find(folder.location().replaceFirst("data$", "dim"))
        : Optional.empty();
  }

  private Stream<Item> scenes(Item item) {
    if (documentOf(item).isPresent()) {
      return documentOf(item).stream();
    }
    if (item.folder()) {
      return isProduct(item) || isDelivery(item, /* named= */ true)
          ? Stream.of(item)
          : children(item).stream().flatMap(this::scenesAmongOthers);
    }
    Optional<Item> matrixFolder =
        PolSarProFiles.isMember(item.name())
            ? storage.find(sibling(item, "")).filter(this::isMatrixFolder)
            : Optional.empty();
    if (matrixFolder.isPresent()) {
      return matrixFolder.stream();
    }
    return SIDECAR.matcher(item.name()).matches() ? Stream.empty() : Stream.of(item);
  }

  /** Returns the scenes that an entry of a folder stands for. PolSARpro keeps each in SCENE/T3. */
  private Stream<Item> scenesAmongOthers(Item item) {
    if (item.folder()) {
      return isProduct(item) || isDelivery(item, /* named= */ false)
          ? Stream.of(item)
          : PolSarProFiles.FOLDER_NAMES.stream()
              .flatMap(name -> storage.find(item.location() + "/" + name).stream())
              .filter(this::isMatrixFolder);
    }
    boolean scene =
        RASTER.matcher(item.name()).matches()
            ? !(skipsLabels && LABELS.matcher(item.name()).matches()) && !isMetadata(item)
            : headerOf(item).isPresent();
    return scene ? Stream.of(item) : Stream.empty();
  }

  /** OPERA puts its metadata in NAME.h5, beside the pixels in NAME_VV.tif. */
  private boolean isMetadata(Item file) {
    return file.name().endsWith(".h5")
        && Stream.of("_VV.tif", "_HH.tif")
            .map(ending -> file.location().replaceFirst("\\.h5$", ending))
            .anyMatch(pixels -> storage.find(pixels).isPresent());
  }

  private boolean isProduct(Item folder) {
    return folder.name().toUpperCase(Locale.ROOT).endsWith(".SAFE")
        || storage.find(folder.location() + "/manifest.safe").isPresent()
        || isMatrixFolder(folder);
  }

  private boolean isMatrixFolder(Item folder) {
    try {
      return folder.folder()
          && PolSarProFiles.areAmong(matrixFiles(folder).map(Item::name).toList());
    } catch (SarsegException unlistable) {
      return false;
    }
  }

  private Stream<Item> matrixFiles(Item folder) {
    return children(folder).stream().filter(file -> PolSarProFiles.isMember(file.name()));
  }

  /** Returns the header that makes a file an ENVI raster. */
  private Optional<Item> headerOf(Item file) {
    return RASTER.matcher(file.name()).matches()
        ? Optional.empty()
        : EnviReader.headerNames(file.name()).stream()
            .flatMap(name -> storage.find(sibling(file, name)).stream())
            .filter(this::isEnviHeader)
            .findFirst();
  }

  /** Other formats have a .hdr too. */
  private boolean isEnviHeader(Item file) {
    try (Storage.Workspace workspace = storage.workspace()) {
      return EnviReader.recognises(workspace.input(file.location()));
    } catch (SarsegException | UncheckedIOException unreadable) {
      // The scene's task will then fail, and name the cause.
      return true;
    }
  }

  private static String sibling(Item file, String name) {
    return file.location().substring(0, file.location().lastIndexOf('/') + 1) + name;
  }

  private List<Item> glob(String pattern, int firstWildcard) {
    int start = pattern.lastIndexOf('/', firstWildcard) + 1;
    List<Item> found =
        storage.find(start == 0 ? "." : pattern.substring(0, start)).stream().toList();
    for (String segment : Pattern.compile("/+").splitAsStream(pattern.substring(start)).toList()) {
      found =
          found.stream()
              .filter(Item::folder)
              .flatMap(folder -> matchSegment(folder, segment))
              .toList();
    }
    return found;
  }

  /** Returns what one segment of a glob, between two slashes, matches in a folder. */
  private Stream<Item> matchSegment(Item folder, String segment) {
    if (segment.equals("**")) {
      return withSubfolders(folder, MAX_GLOB_DEPTH);
    }
    PathMatcher matcher;
    try {
      matcher = FileSystems.getDefault().getPathMatcher("glob:" + segment);
    } catch (IllegalArgumentException e) {
      throw new SarsegException("It is neither a path nor a glob. Check its brackets.", e);
    }
    return children(folder).stream().filter(child -> matcher.matches(Path.of(child.name())));
  }

  private Stream<Item> withSubfolders(Item folder, int depth) {
    return Stream.concat(
        Stream.of(folder),
        children(folder).stream()
            .filter(child -> depth > 0 && child.folder() && !isProduct(child))
            .filter(child -> documentOf(child).isEmpty())
            .flatMap(child -> withSubfolders(child, depth - 1)));
  }

  private List<Item> children(Item folder) {
    try {
      return storage.list(folder.location()).stream()
          .filter(child -> !child.name().startsWith("."))
          .sorted(Comparator.comparing(Item::name))
          .toList();
    } catch (UncheckedIOException e) {
      throw new SarsegException("Cannot list " + folder.location() + ". Check its rights.", e);
    }
  }
}

package org.sarseg.batch;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sarseg.batch.engine.Storage;
import org.sarseg.batch.engine.Storage.Item;
import org.sarseg.core.SarsegException;
import org.sarseg.formats.Companions;
import org.sarseg.formats.raster.PolSarProFiles;
import org.sarseg.formats.raster.envi.EnviReader;
import org.sarseg.formats.raster.sidecar.Sidecars;
import org.sarseg.formats.raster.web.Urls;

/**
 * Finds all the files that an input is read from: those in a product's folder, sidecars, headers,
 * the parts of a Shapefile, and what a document links to.
 *
 * <p>A folder's own size and time never count. They do not follow the files inside, and object
 * stores have none. What cannot be read is left out, since the scene's task then names the cause.
 */
final class SourceFinder {
  /** Tiles of heights lie up to four levels down. It also ends a cycle of links. */
  private static final int MAX_FOLDER_DEPTH = 4;

  /** How many documents in a row may link to each other. It ends a cycle of ever new URLs. */
  private static final int MAX_LINK_DEPTH = 16;

  /** Pyramids that a GIS leaves, which are not read. */
  private static final Pattern PYRAMID = Pattern.compile("(?is).*\\.(ovr|rrd|ovr\\.aux\\.xml)");

  private final Storage storage;
  private final Predicate<Item> isOutput;
  private final DocumentLinks links;

  /** Each folder is listed once, since on an object store each question is a request. */
  private final Map<String, Map<String, List<Item>>> foldersByLowerCaseName = new HashMap<>();

  /** The batch's own outputs may lie in an input's folder, and are no part of it. */
  SourceFinder(Storage storage, Predicate<Item> isOutput) {
    this.storage = storage;
    this.isOutput = isOutput;
    links = new DocumentLinks(storage);
  }

  Sources find(List<Item> inputs) {
    Map<String, Item> found = new LinkedHashMap<>();
    List<String> states = new ArrayList<>();
    for (Item input : inputs) {
      Map<String, Item> own = new LinkedHashMap<>();
      collect(input, MAX_LINK_DEPTH, own);
      own.values().forEach(item -> state(item).ifPresent(states::add));
      found.putAll(own);
    }
    List<Item> others =
        found.values().stream()
            .filter(item -> !inputs.contains(item) && state(item).isPresent())
            .toList();
    String state = String.join("", states);
    return new Sources(
        inputs,
        others,
        others.isEmpty() ? state : Receipt.digest(state),
        List.copyOf(found.keySet()));
  }

  private void collect(Item item, int linksLeft, Map<String, Item> found) {
    if (linksLeft < 0 || found.putIfAbsent(item.location(), item) != null) {
      return;
    }
    if (item.folder()) {
      collectInside(item, MAX_FOLDER_DEPTH, found);
    } else if (!Urls.isWeb(item.location())) {
      companions(item).forEach(file -> found.putIfAbsent(file.location(), file));
    }
    Stream.concat(wholeOf(item).stream(), orNone(() -> links.of(item)).stream())
        .forEach(linked -> collect(linked, linksLeft - 1, found));
  }

  private void collectInside(Item folder, int depth, Map<String, Item> found) {
    for (Item child : children(folder.location())) {
      if (found.putIfAbsent(child.location(), child) == null && child.folder() && depth > 1) {
        collectInside(child, depth - 1, found);
      }
    }
  }

  /** Returns what is opened in place of a part that is named, such as the folder of a manifest. */
  private List<Item> wholeOf(Item part) {
    String name = part.name();
    if (Urls.isWeb(part.location())) {
      return List.of();
    }
    if (part.folder()) {
      return name.endsWith(".data")
          ? beside(part, List.of(Companions.stem(name) + ".dim"))
          : List.of();
    }
    if (name.equals("manifest.safe") || isOfMatrix(part)) {
      return orNone(() -> storage.find(folderOf(part)).stream().toList());
    }
    return name.toLowerCase(Locale.ROOT).endsWith(".hdr")
        ? beside(part, EnviReader.dataNames(name))
        : List.of();
  }

  private boolean isOfMatrix(Item file) {
    return PolSarProFiles.isMember(file.name())
        && PolSarProFiles.areAmong(children(folderOf(file)).stream().map(Item::name).toList());
  }

  private List<Item> companions(Item file) {
    String name = file.name();
    return beside(
        file,
        Companions.parts(name).isEmpty()
            ? Stream.concat(Sidecars.names(name).stream(), EnviReader.headerNames(name).stream())
                .toList()
            : Companions.parts(name));
  }

  /** Returns the files of these names, in any letter case, that lie beside an item. */
  private List<Item> beside(Item item, List<String> names) {
    Map<String, List<Item>> folder = listing(folderOf(item));
    if (folder.isEmpty()) {
      // It cannot be listed. A sidecar that was missed would not be fetched, and so be ignored.
      return names.stream()
          .flatMap(name -> storage.find(folderOf(item) + name).stream())
          .filter(file -> !file.folder())
          .toList();
    }
    return names.stream()
        .flatMap(name -> folder.getOrDefault(name.toLowerCase(Locale.ROOT), List.of()).stream())
        .filter(file -> !file.folder())
        .toList();
  }

  private List<Item> children(String folder) {
    return listing(folder).values().stream()
        .flatMap(List::stream)
        .filter(child -> !child.name().startsWith(".") && !PYRAMID.matcher(child.name()).matches())
        .filter(isOutput.negate())
        .toList();
  }

  private Map<String, List<Item>> listing(String folder) {
    return foldersByLowerCaseName.computeIfAbsent(
        folder,
        unused ->
            orNone(() -> storage.list(folder)).stream()
                .sorted(Comparator.comparing(Item::name))
                .collect(
                    Collectors.groupingBy(
                        item -> item.name().toLowerCase(Locale.ROOT),
                        LinkedHashMap::new,
                        Collectors.toList())));
  }

  /** A GIS that shows a raster adds statistics to its .aux.xml, so only the rest of that counts. */
  private Optional<String> state(Item item) {
    if (item.folder()) {
      return Optional.empty();
    }
    if (!item.name().endsWith(".aux.xml")) {
      return Optional.of(Sources.stateOf(item));
    }
    try {
      return storage
          .readText(item.location())
          .map(Sidecars::withoutStatistics)
          .filter(stated -> !stated.isEmpty())
          .map(stated -> item.name() + Receipt.digest(stated));
    } catch (UncheckedIOException noText) {
      return Optional.of(Sources.stateOf(item));
    }
  }

  private static String folderOf(Item item) {
    return item.location().substring(0, item.location().lastIndexOf('/') + 1);
  }

  private static List<Item> orNone(Supplier<List<Item>> search) {
    try {
      return search.get();
    } catch (SarsegException | UncheckedIOException unreadable) {
      return List.of();
    }
  }
}

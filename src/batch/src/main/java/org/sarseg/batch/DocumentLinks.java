package org.sarseg.batch;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.sarseg.batch.engine.Storage;
import org.sarseg.batch.engine.Storage.Item;
import org.sarseg.formats.raster.delivery.StacItem;
import org.sarseg.formats.raster.link.LinkResolver;
import org.sarseg.formats.raster.link.UserLinks;
import org.sarseg.formats.raster.snap.DimapReader;
import org.sarseg.formats.raster.vrt.VrtReader;
import org.sarseg.formats.raster.web.Urls;

/** Finds the files that a VRT, a STAC item or a .dim names. */
record DocumentLinks(Storage storage) {
  /** An item of a STAC API has no extension. */
  private static final Pattern MAY_BE_DOCUMENT =
      Pattern.compile("(?is).*\\.(vrt|dim|(geo)?json)|[^.]*");

  /** Larger files are pixels or polygons, and are not fetched only to find that out. */
  private static final long MAX_DOCUMENT_BYTES = 64 << 20;

  /**
   * Each URL costs a request. A document with more, such as a DEM of the world, stands for them.
   */
  private static final int MAX_URLS = 16;

  /** Returns those that exist, and nothing for an item that is no such document. */
  List<Item> of(Item document) {
    if (document.folder()
        || document.size() > MAX_DOCUMENT_BYTES
        || !MAY_BE_DOCUMENT.matcher(document.name()).matches()) {
      return List.of();
    }
    List<String> locations =
        links(document).stream().flatMap(link -> resolve(link, document).stream()).toList();
    boolean fewUrls = locations.stream().filter(Urls::isWeb).count() <= MAX_URLS;
    return locations.stream()
        .filter(location -> fewUrls || !Urls.isWeb(location))
        .flatMap(location -> storage.find(location).stream())
        .filter(file -> !file.folder())
        .toList();
  }

  private List<String> links(Item document) {
    try (Storage.Workspace workspace = storage.workspace()) {
      Path file = workspace.input(document.location());
      if (StacItem.recognises(file)) {
        return StacItem.read(file).files();
      }
      if (VrtReader.recognises(file)) {
        return VrtReader.sourceLinks(file);
      }
      return document.name().matches("(?is).*\\.dim") ? DimapReader.dataLinks(file) : List.of();
    }
  }

  /** Returns the location that a link names, where a run would follow it. */
  private static Optional<String> resolve(String link, Item document) {
    String target = LinkResolver.withoutGdalPrefix(link);
    if (Urls.isWeb(target)) {
      return Optional.of(target);
    }
    String path = target.replace('\\', '/');
    if (LinkResolver.REMOTE.matcher(target).matches() && !target.startsWith("file:")) {
      return Optional.empty();
    }
    if (Urls.isWeb(document.location())) {
      return Urls.resolve(document.location(), path);
    }
    if (target.startsWith("file:")) {
      return Optional.of(UserLinks.localPath(target, Path.of(document.name())));
    }
    try {
      String folder = document.location().substring(0, document.location().lastIndexOf('/') + 1);
      return Optional.of(Path.of(path).isAbsolute() ? path : folder + path);
    } catch (InvalidPathException noPath) {
      return Optional.empty();
    }
  }
}

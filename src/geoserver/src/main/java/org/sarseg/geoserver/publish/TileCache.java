package org.sarseg.geoserver.publish;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sarseg.geoserver.reflection.Reflected;

/**
 * A layer's place in GeoWebCache, if this GeoServer has that. It works out a layer's extent in each
 * grid once, and from then on takes it for one that an administrator has set.
 */
final class TileCache {
  private TileCache() {}

  /**
   * Looks at a layer before its data are replaced, and returns the step that afterwards clears its
   * tiles and those of its groups, and lets its extents follow the new data.
   */
  static Runnable prepareRefresh(Reflected layer, List<String> groups) {
    Optional<Reflected> found =
        Reflected.findClass("org.geoserver.gwc.GWC").flatMap(type -> type.call("get"));
    if (found.isEmpty()) {
      return () -> {};
    }
    Reflected cache = found.get();
    List<String> following =
        cache.call("getTileLayer", layer).map(TileCache::gridsThatFollowTheData).orElse(List.of());
    return () -> {
      cache.call("getTileLayer", layer).ifPresent(tiles -> refresh(cache, tiles, following));
      groups.forEach(group -> cache.call("truncate", group));
    };
  }

  private static void refresh(Reflected cache, Reflected tiles, List<String> following) {
    cache.call("truncate", tiles.get("getName"));
    for (Reflected subset : subsets(tiles)) {
      Optional<Reflected> set = subset.call("getExtent");
      Optional<Reflected> ofData = extentOfData(tiles, subset);
      boolean showsData =
          set.isPresent()
              && ofData.isPresent()
              && set.get().get("intersects", ofData.get()).as(Boolean.class);
      if (following.contains(gridOf(subset)) || !showsData) {
        subset.call("setExtent", (Object) null);
      }
    }
    cache.call("save", tiles);
  }

  private static List<String> gridsThatFollowTheData(Reflected tiles) {
    List<String> grids = new ArrayList<>();
    for (Reflected subset : subsets(tiles)) {
      Optional<Reflected> set = subset.call("getExtent");
      if (set.isEmpty() || set.equals(extentOfData(tiles, subset))) {
        grids.add(gridOf(subset));
      }
    }
    return grids;
  }

  /** Has GeoWebCache work out the extent as if none were set. */
  private static Optional<Reflected> extentOfData(Reflected tiles, Reflected subset) {
    Optional<Reflected> set = subset.call("getExtent");
    try {
      subset.call("setExtent", (Object) null);
      tiles.call("boundsChanged");
      tiles.call("getGridSubset", gridOf(subset));
      return subset.call("getExtent");
    } finally {
      subset.call("setExtent", set.orElse(null));
      tiles.call("boundsChanged");
    }
  }

  private static List<Reflected> subsets(Reflected tiles) {
    return tiles.get("getInfo").list("getGridSubsets");
  }

  private static String gridOf(Reflected subset) {
    return subset.get("getGridSetName").as(String.class);
  }
}

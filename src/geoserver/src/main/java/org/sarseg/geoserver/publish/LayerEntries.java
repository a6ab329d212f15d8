package org.sarseg.geoserver.publish;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geotools.feature.NameImpl;
import org.sarseg.core.SarsegException;
import org.sarseg.geoserver.reflection.Reflected;

/**
 * The four catalog entries that make a file a layer in a workspace: its store, its resource (a
 * coverage or a feature type), the layer and its style.
 *
 * <p>Each file has a store of its own. A replaced layer moves to the new store in one step and
 * keeps its identity, so its title, layer groups and access rules stay.
 */
record LayerEntries(Reflected catalog, String workspace) {
  private static final String CATALOG_PACKAGE = "org.geoserver.catalog.";
  private static final String OWN_FILE_NAME = "[\\w.-]+-[0-9a-f]{8}\\.(tif|gpkg)";

  /** The properties that a replaced resource takes from the new file: its source and its extent. */
  private static final List<String> COMMON_PROPERTIES =
      List.of(
          "Store",
          "NativeName",
          "NativeCRS",
          "SRS",
          "ProjectionPolicy",
          "NativeBoundingBox",
          "LatLonBoundingBox");

  private static final List<String> RASTER_PROPERTIES =
      List.of(
          "NativeCoverageName", "NativeFormat", "Grid", "Dimensions", "RequestSRS", "ResponseSRS");
  private static final List<String> VECTOR_PROPERTIES = List.of("Attributes");

  static boolean isOfKind(Reflected resource, LayerFile.Kind kind) {
    return resource.isInstanceOf(
        CATALOG_PACKAGE + (kind == LayerFile.Kind.RASTER ? "CoverageInfo" : "FeatureTypeInfo"));
  }

  Optional<Reflected> resource(String layer) {
    return catalog.call("getResourceByName", workspace, layer, type("ResourceInfo"));
  }

  Path newFile(String layer, String extension) {
    return dataDirectory().resolve(folder() + layer + "-" + randomSuffix() + extension);
  }

  /** Adds the layer, or points the existing one of that name at the file. */
  void put(LayerFile file, CatalogTransaction transaction) {
    Reflected builder =
        Reflected.requireClass(CATALOG_PACKAGE + "CatalogBuilder").construct(catalog);
    builder.call("setWorkspace", catalog.get("getWorkspaceByName", workspace));
    builder.call("setStore", addStore(file, builder, transaction));
    Reflected resource = buildResource(file, builder);
    Optional<Reflected> old = resource(file.name());
    Optional<Reflected> oldLayer = layer(file.name());
    if (old.isPresent()) {
      Reflected oldStore = old.get().get("getStore");
      Optional<Runnable> refreshTiles =
          oldLayer.map(layer -> TileCache.prepareRefresh(layer, groupsOf(layer)));
      List<String> ofKind =
          file.kind() == LayerFile.Kind.RASTER ? RASTER_PROPERTIES : VECTOR_PROPERTIES;
      transaction.copy(
          resource, old.get(), Stream.concat(COMMON_PROPERTIES.stream(), ofKind.stream()).toList());
      transaction.afterCommit(() -> deleteIfUnused(oldStore));
      transaction.afterCommit(() -> renameStoreTo(file.name()));
      refreshTiles.ifPresent(transaction::afterCommit);
    } else {
      transaction.add(resource);
    }
    Reflected stored = resource(file.name()).orElseThrow();
    transaction.change(
        stored,
        List.of("Title", "Abstract", "Keywords", "Metadata"),
        () -> {
          LayerTexts.apply(file.description(), stored, old.isEmpty());
          putLayer(file, builder, stored, transaction);
        });
  }

  /** Tells whether there is such a layer, and its file is one that the plug-in wrote. */
  boolean isOurs(String layer) {
    return resource(layer).flatMap(found -> ownFile(found.get("getStore"))).isPresent();
  }

  /** Throws if a group holds the layer. Taking a removal back would lose its tile settings. */
  void checkInNoGroup(String name) {
    List<String> groups = layer(name).map(this::groupsOf).orElse(List.of());
    if (!groups.isEmpty()) {
      throw SarsegException.badInput(
          "name",
          workspace
              + ":"
              + name
              + " is in the layer group "
              + groups.get(0)
              + ", so nothing was deleted. Take it out of the group first.");
    }
  }

  void remove(String name, CatalogTransaction transaction) {
    Optional<Reflected> resource = resource(name);
    layer(name).ifPresent(transaction::remove);
    if (resource.isPresent()) {
      Reflected store = resource.get().get("getStore");
      transaction.remove(resource.get());
      transaction.afterCommit(() -> deleteIfUnused(store));
      transaction.afterCommit(() -> styles().deleteUnused(name, new WrittenValues(resource.get())));
    }
  }

  /** Adds or restyles the layer. Beside an administrator's style, the fitting one is a choice. */
  private void putLayer(
      LayerFile file, Reflected builder, Reflected resource, CatalogTransaction transaction) {
    WrittenValues written = new WrittenValues(resource);
    Reflected fitting = styles().provide(file.style(), written, transaction);
    Optional<Reflected> old = layer(file.name());
    if (old.isEmpty()) {
      Reflected layer = builder.get("buildLayer", resource(file.name()).orElseThrow());
      LayerStyles.makeDefault(fitting, layer, written);
      transaction.add(layer);
      return;
    }
    Reflected layer = old.get();
    transaction.change(
        layer,
        List.of("DefaultStyle", "Styles"),
        () -> {
          if (styles().isChosen(layer, fitting, written)) {
            layer.get("getStyles").call("add", fitting);
          } else {
            LayerStyles.makeDefault(fitting, layer, written);
          }
        });
    transaction.afterCommit(() -> styles().deleteUnused(file.name(), written));
  }

  /** Returns the full names of the groups that draw a layer, also through other groups. */
  private List<String> groupsOf(Reflected layer) {
    Reflected id = layer.get("getId");
    return catalog.list("getLayerGroups").stream()
        .filter(group -> group.list("layers").stream().anyMatch(one -> one.get("getId").equals(id)))
        .map(group -> group.get("prefixedName").as(String.class))
        .toList();
  }

  private LayerStyles styles() {
    return new LayerStyles(catalog, workspace);
  }

  private Reflected addStore(LayerFile file, Reflected builder, CatalogTransaction transaction) {
    String name = isFreeStoreName(file.name()) ? file.name() : file.name() + "-" + randomSuffix();
    // Relative, so that the data directory can move.
    String location = "file:" + folder() + file.file().getFileName();
    Reflected store;
    if (file.kind() == LayerFile.Kind.RASTER) {
      store = builder.get("buildCoverageStore", name);
      store.call("setType", "GeoTIFF");
      store.call("setURL", location);
    } else {
      store = builder.get("buildDataStore", name);
      store.call("setType", "GeoPackage");
      store
          .get("getConnectionParameters")
          .call("putAll", Map.of("dbtype", "geopkg", "database", location, "read_only", "true"));
    }
    transaction.add(store);
    return store(name).orElseThrow();
  }

  private Reflected buildResource(LayerFile file, Reflected builder) {
    Reflected resource;
    if (file.kind() == LayerFile.Kind.RASTER) {
      resource = builder.get("buildCoverageByName", null, file.name());
      resource.call("setNativeName", file.name());
    } else {
      resource = builder.get("buildFeatureType", new NameImpl(file.name()));
      builder.call("setupBounds", resource);
    }
    return resource;
  }

  /** Removes a store and its file, if the plug-in made them and nothing uses them. */
  private void deleteIfUnused(Reflected store) {
    Optional<Path> file = ownFile(store);
    if (file.isPresent()
        && catalog.list("getResourcesByStore", store, type("ResourceInfo")).isEmpty()) {
      catalog.call("remove", store);
      LayerFile.delete(file.get());
    }
  }

  private Optional<Path> ownFile(Reflected store) {
    if (!store.isInstanceOf(CATALOG_PACKAGE + "CoverageStoreInfo")
        && !store.isInstanceOf(CATALOG_PACKAGE + "DataStoreInfo")) {
      return Optional.empty();
    }
    String location =
        store.isInstanceOf(CATALOG_PACKAGE + "CoverageStoreInfo")
            ? store.get("getURL").as(String.class)
            : store
                .get("getConnectionParameters")
                .call("get", "database")
                .map(database -> database.as(Object.class).toString())
                .orElse("");
    return Optional.of(location)
        .filter(url -> url.matches(Pattern.quote("file:" + folder()) + OWN_FILE_NAME))
        .map(url -> dataDirectory().resolve(url.substring("file:".length())));
  }

  /** While the old store still had the layer's name, the new one had to take a suffix. */
  private void renameStoreTo(String layer) {
    if (isFreeStoreName(layer)) {
      String interim =
          resource(layer).orElseThrow().get("getStore").get("getName").as(String.class);
      Reflected store = store(interim).orElseThrow();
      store.call("setName", layer);
      catalog.call("save", store);
    }
  }

  /** A store has a folder of its name, beside the workspace's folders for styles and groups. */
  private boolean isFreeStoreName(String name) {
    return store(name).isEmpty() && !name.matches("(?i)styles|layergroups");
  }

  private Optional<Reflected> layer(String name) {
    return catalog.call("getLayerByName", workspace + ":" + name);
  }

  private Optional<Reflected> store(String name) {
    return catalog.call("getStoreByName", workspace, name, type("StoreInfo"));
  }

  private Path dataDirectory() {
    return catalog.get("getResourceLoader").get("getBaseDirectory").as(File.class).toPath();
  }

  private String folder() {
    return "data/" + workspace + "/sarseg/";
  }

  private static String randomSuffix() {
    return UUID.randomUUID().toString().substring(0, 8);
  }

  private static Class<?> type(String name) {
    return Reflected.requireClass(CATALOG_PACKAGE + name).type();
  }
}

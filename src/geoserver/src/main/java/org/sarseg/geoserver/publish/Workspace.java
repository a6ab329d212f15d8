package org.sarseg.geoserver.publish;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.sarseg.core.SarsegException;
import org.sarseg.geoserver.reflection.Reflected;
import org.sarseg.process.style.Style;

/** A workspace of the GeoServer that runs this code, which the caller has the right to change. */
final class Workspace {
  private static final Object CATALOG_LOCK = new Object();

  private final Reflected catalog;
  private final String name;

  private Workspace(Reflected catalog, String name) {
    this.catalog = catalog;
    this.name = name;
  }

  /** Throws unless the caller administers the workspace, or may create it. */
  static Workspace open(String name) {
    Reflected extensions =
        Reflected.findClass("org.geoserver.platform.GeoServerExtensions")
            .orElseThrow(
                () ->
                    SarsegException.badInput(
                        "publish", "Publishing needs GeoServer. Run the process there."));
    // The secured catalog hides layers that the caller may not see, though their names are taken.
    // So the raw catalog is used, and the rights are checked here.
    Reflected catalog = extensions.get("bean", "rawCatalog");
    Optional<Reflected> existing = catalog.call("getWorkspaceByName", name);
    if (!isAdministrator(extensions)
        && existing.filter(workspace -> administers(extensions, workspace)).isEmpty()) {
      throw SarsegException.badInput(
          "workspace",
          "You may not publish in the workspace "
              + name
              + ". Log in as a GeoServer user who administers it.");
    }
    return new Workspace(catalog, name);
  }

  /** Throws unless the name is free, or is that of a layer which may and can be replaced. */
  void checkName(String layer, LayerFile.Kind kind, boolean overwrite) {
    String full = name + ":" + layer;
    if (catalog.call("getWorkspaceByName", name).isEmpty()) {
      return;
    }
    if (catalog.call("getLayerGroupByName", full).isPresent()) {
      throw SarsegException.badInput("publish", full + " is a layer group. Choose another name.");
    }
    Optional<Reflected> taken = new LayerEntries(catalog, name).resource(layer);
    if (taken.isPresent() && !overwrite) {
      throw SarsegException.badInput(
          "publish", "The layer " + full + " exists. Choose another name, or set overwrite.");
    }
    if (taken.filter(resource -> !LayerEntries.isOfKind(resource, kind)).isPresent()) {
      throw SarsegException.badInput(
          "publish",
          full
              + " is not a "
              + kind.name().toLowerCase(Locale.ROOT)
              + " layer, so it cannot be replaced. Choose another name, or delete it first.");
    }
  }

  /** Tells whether there is such a layer, and sarseg published it. */
  boolean isOurs(String layer) {
    return catalog.call("getWorkspaceByName", name).isPresent()
        && new LayerEntries(catalog, name).isOurs(layer);
  }

  /**
   * Tells whether sarseg published a layer as a confidence, and not as one whose name ends alike.
   */
  boolean isConfidence(String layer) {
    return isOurs(layer)
        && (hasStyle(layer, Style.CONFIDENCE.serverName())
            || new LayerEntries(catalog, name)
                .resource(layer).orElseThrow().list("getKeywords").stream()
                    .anyMatch(
                        word ->
                            word.get("getValue").as(String.class).equals(Style.CONFIDENCE.id())));
  }

  /**
   * Removes layers with their stores and files, or changes nothing.
   *
   * @param choice names them, under the catalog's lock
   */
  List<String> remove(Supplier<List<String>> choice) {
    synchronized (CATALOG_LOCK) {
      List<String> layers = choice.get();
      try (CatalogTransaction transaction = new CatalogTransaction(catalog)) {
        LayerEntries entries = new LayerEntries(catalog, name);
        layers.forEach(entries::checkInNoGroup);
        layers.forEach(layer -> entries.remove(layer, transaction));
        transaction.commit();
        return layers;
      } catch (SarsegException refused) {
        throw refused;
      } catch (RuntimeException e) {
        throw new SarsegException(
            "GeoServer did not delete the layer ("
                + e.getMessage()
                + "). Mend that, and try again.",
            e);
      }
    }
  }

  /** Returns whether there is such a layer, and this is the name of its default style. */
  private boolean hasStyle(String layer, String style) {
    return catalog
        .call("getLayerByName", name + ":" + layer)
        .flatMap(found -> found.call("getDefaultStyle"))
        .filter(found -> found.get("getName").as(String.class).equals(style))
        .isPresent();
  }

  /** Returns a path in the data directory that no file has, for a layer's data. */
  Path newFile(String layer, String extension) {
    return new LayerEntries(catalog, name).newFile(layer, extension);
  }

  /**
   * Publishes all the files and removes the obsolete layers, or changes nothing.
   *
   * @param check throws if the names have been taken meanwhile. It runs under the catalog's lock.
   */
  void install(List<LayerFile> layers, List<String> obsolete, Runnable check) {
    synchronized (CATALOG_LOCK) {
      check.run();
      try (CatalogTransaction transaction = new CatalogTransaction(catalog)) {
        createIfAbsent(transaction);
        LayerEntries entries = new LayerEntries(catalog, name);
        layers.forEach(layer -> entries.put(layer, transaction));
        obsolete.forEach(layer -> entries.remove(layer, transaction));
        transaction.commit();
      } catch (RuntimeException e) {
        throw new SarsegException(
            "GeoServer did not take the layer, and nothing was changed ("
                + e.getMessage()
                + "). Mend that, or choose another name.",
            e);
      }
    }
  }

  private void createIfAbsent(CatalogTransaction transaction) {
    if (catalog.call("getWorkspaceByName", name).isEmpty()) {
      Reflected workspace = catalog.get("getFactory").get("createWorkspace");
      workspace.call("setName", name);
      Reflected namespace = catalog.get("getFactory").get("createNamespace");
      namespace.call("setPrefix", name);
      namespace.call("setURI", "http://" + name);
      transaction.add(workspace);
      transaction.add(namespace);
    }
  }

  private static boolean isAdministrator(Reflected extensions) {
    return extensions
        .get(
            "bean",
            Reflected.requireClass("org.geoserver.security.GeoServerSecurityManager").type())
        .get("checkAuthenticationForAdminRole")
        .as(Boolean.class);
  }

  private static boolean administers(Reflected extensions, Reflected workspace) {
    Optional<Reflected> caller =
        Reflected.requireClass("org.springframework.security.core.context.SecurityContextHolder")
            .get("getContext")
            .call("getAuthentication");
    // GeoServer evaluates the right to administer only between start and finish of an AdminRequest.
    Reflected adminRequest = Reflected.requireClass("org.geoserver.security.AdminRequest");
    adminRequest.call("start", workspace);
    try {
      return extensions
          .get("bean", "secureCatalog")
          .get("getResourceAccessManager")
          .call("getAccessLimits", caller.orElse(null), workspace)
          .filter(limits -> limits.get("isAdminable").as(Boolean.class))
          .isPresent();
    } finally {
      adminRequest.call("finish");
    }
  }
}

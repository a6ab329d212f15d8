package org.sarseg.geoserver.publish;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.sarseg.geoserver.reflection.Reflected;
import org.sarseg.process.style.Style;

/** The styles of a workspace's layers. One that an administrator chose or edited is left alone. */
record LayerStyles(Reflected catalog, String workspace) {
  private static final String DEFAULT_STYLE = "DefaultStyle";

  /** What GeoServer gives a layer for which nobody has chosen. */
  private static final Set<String> STOCK_STYLES = Set.of("raster", "polygon", "generic");

  /**
   * Returns the style, which is created if it is absent. A layer's own is written anew, unless it
   * has been edited.
   *
   * @param written the notes of the layer's resource, which the caller saves
   */
  Reflected provide(
      LayerFile.NamedStyle wanted, WrittenValues written, CatalogTransaction transaction) {
    Optional<Reflected> existing = find(wanted.name());
    if (existing.isEmpty()) {
      Reflected style = catalog.get("getFactory").get("createStyle");
      style.call("setName", wanted.name());
      style.call("setFilename", wanted.name() + ".sld");
      style.call("setWorkspace", catalog.get("getWorkspaceByName", workspace));
      transaction.add(style);
      write(style, wanted.sld());
      written.note(wanted.name(), wanted.sld());
    } else if (!wanted.shared() && !isEdited(existing.get(), written)) {
      String before = read(existing.get());
      transaction.onRollback(() -> write(existing.get(), before));
      write(existing.get(), wanted.sld());
      written.note(wanted.name(), wanted.sld());
    }
    return find(wanted.name()).orElseThrow();
  }

  /** Makes a style the layer's default, which the caller saves. */
  static void makeDefault(Reflected style, Reflected layer, WrittenValues written) {
    layer.call("setDefaultStyle", style);
    written.note(DEFAULT_STYLE, id(style));
  }

  /** Tells whether a layer's default style is an administrator's work, and so must stay. */
  boolean isChosen(Reflected layer, Reflected fitting, WrittenValues written) {
    Optional<Reflected> current = layer.call("getDefaultStyle");
    if (current.isEmpty() || id(current.get()).equals(id(fitting))) {
      return false;
    }
    String name = name(current.get());
    boolean given =
        written
            .matches(DEFAULT_STYLE, id(current.get()))
            .orElse(
                STOCK_STYLES.contains(name)
                    || Style.find(name).isPresent()
                    || ownNames(name(layer)).contains(name));
    // Edited colours suit new data of the same kind only: those of water would mislabel a flood.
    return !given || (name(fitting).startsWith(name + "_") && isEdited(current.get(), written));
  }

  /** Deletes the styles that were made for a layer alone, if nobody has edited or uses them. */
  void deleteUnused(String layer, WrittenValues written) {
    for (Reflected style : ownNames(layer).stream().flatMap(name -> find(name).stream()).toList()) {
      if (catalog.list("getLayers", style).isEmpty() && !isEdited(style, written)) {
        catalog.call("remove", style);
        // The catalog keeps the file of a removed style, as a backup.
        Reflected loader = catalog.get("getResourceLoader");
        for (String ending : List.of(".sld", ".sld.bak")) {
          loader
              .get("get", "workspaces/" + workspace + "/styles/" + name(style) + ending)
              .call("delete");
        }
      }
    }
  }

  /** Without a note, only the date tells, which GeoServer's editor and its REST API both set. */
  private boolean isEdited(Reflected style, WrittenValues written) {
    return !written
        .matches(name(style), read(style))
        .orElse(style.call("getDateModified").isEmpty());
  }

  private static List<String> ownNames(String layer) {
    return Stream.of(Style.values()).map(style -> style.serverName() + "_" + layer).toList();
  }

  private Optional<Reflected> find(String name) {
    return catalog.call("getStyleByName", workspace, name);
  }

  private String read(Reflected style) {
    try (Reader text = catalog.get("getResourcePool").get("readStyle", style).as(Reader.class)) {
      return IOUtils.toString(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(Reflected style, String sld) {
    InputStream text = new ByteArrayInputStream(sld.getBytes(StandardCharsets.UTF_8));
    catalog.get("getResourcePool").call("writeStyle", style, text);
  }

  private static String name(Reflected item) {
    return item.get("getName").as(String.class);
  }

  private static String id(Reflected item) {
    return item.get("getId").as(String.class);
  }
}

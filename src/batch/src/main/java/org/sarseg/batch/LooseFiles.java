package org.sarseg.batch;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.sarseg.batch.engine.Storage.Item;
import org.sarseg.core.Secrets;
import org.sarseg.formats.raster.delivery.DeliveredProduct;
import org.sarseg.formats.raster.delivery.Delivery;
import org.sarseg.formats.raster.delivery.LayerKind;

/** Sorts the files of a radar batch: passes over those that are no radar, and pairs the rest. */
final class LooseFiles {
  private LooseFiles() {}

  /**
   * Returns the scenes.
   *
   * @param pair whether to join the polarisations of a product, with its mask
   */
  static List<BatchScene> scenes(Collection<Item> found, boolean pair, BatchLog log) {
    List<BatchScene> scenes = new ArrayList<>();
    Map<Item, LayerKind> passedOver = new TreeMap<>((a, b) -> a.location().compareTo(b.location()));
    Map<String, List<Item>> byFolder = new TreeMap<>();
    for (Item item : found) {
      if (item.folder() || item.name().matches("(?is).*\\.(zip|json)")) {
        scenes.add(BatchScene.of(item));
      } else {
        byFolder.computeIfAbsent(folderOf(item), unused -> new ArrayList<>()).add(item);
      }
    }
    List<String> unpaired = new ArrayList<>();
    byFolder.forEach(
        (folder, files) -> {
          Delivery<Item> delivery = new Delivery<>(files, Item::name);
          files.stream()
              .filter(file -> delivery.name(file).kind() != LayerKind.RADAR)
              .forEach(file -> passedOver.put(file, delivery.name(file).kind()));
          for (DeliveredProduct<Item> product : delivery.products()) {
            List<Item> radar = product.radar().stream().map(one -> one.file()).toList();
            boolean joinable = product.files().size() > 1 && delivery.areBands(radar);
            if (joinable && pair) {
              String name = product.name() + delivery.name(radar.get(0)).tile();
              // The extension is dropped from the name, unless another scene has that name.
              String namedAfter = folder + (name.isEmpty() ? "" : "/" + name) + ".pair";
              scenes.add(new BatchScene(product.files(), namedAfter));
              product.files().forEach(passedOver::remove);
            } else {
              radar.forEach(file -> scenes.add(BatchScene.of(file)));
              if (joinable && radar.size() > 1) {
                unpaired.add(radar.stream().map(Item::name).collect(Collectors.joining(" and ")));
              }
            }
          }
        });
    // Whoever gives nothing else means these files, whatever their names.
    if (scenes.isEmpty() && found.size() == 1) {
      return found.stream().map(BatchScene::of).toList();
    }
    passedOver.forEach(
        (file, kind) ->
            log.printInfo(
                "Passing over "
                    + Secrets.redactUrl(file.location())
                    + ", which by its name is "
                    + kind.description()));
    if (!unpaired.isEmpty()) {
      log.hint(unpaired.get(0) + " are mapped apart. --pair joins such files into one scene.");
    }
    return scenes;
  }

  private static String folderOf(Item file) {
    String location = Secrets.redactUrl(file.location());
    return location.substring(0, Math.max(0, location.lastIndexOf('/')));
  }
}

package org.sarseg.batch;

import java.util.List;
import org.sarseg.batch.engine.Storage.Item;
import org.sarseg.core.Secrets;
import org.sarseg.formats.raster.web.Urls;

/**
 * One scene of a batch.
 *
 * @param files one file or folder, or the polarisations and the mask that were paired
 * @param namedAfter the path from which its outputs take their name
 */
record BatchScene(List<Item> files, String namedAfter) {
  static BatchScene of(Item item) {
    String shown = Secrets.redactUrl(item.location());
    return new BatchScene(
        List.of(item),
        Urls.isWeb(shown) ? shown.substring(0, shown.lastIndexOf('/') + 1) + item.name() : shown);
  }

  /** Returns the location of its first file, which stands for it. */
  String location() {
    return files.get(0).location();
  }

  List<String> locations() {
    return files.stream().map(Item::location).toList();
  }
}

package org.sarseg.server.wms;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.sarseg.process.style.Style;
import org.sarseg.server.layers.Layer;

/** The key to a layer: a swatch and a caption for each of its classes or greys. */
record Legend(List<Row> rows) {
  static final int WIDTH = 132;

  private static final int ROW = 22;
  private static final int SWATCH = 16;
  private static final int MARGIN = 3;
  private static final int GREY_STEPS = 4;
  private static final int NUMBERED_ROWS = 6;

  record Row(int colour, boolean filled, String caption) {}

  static Legend of(Layer layer, Style style) {
    if (style == Style.REGIONS) {
      return new Legend(List.of(new Row(Style.OUTLINE, false, "Region outline")));
    }
    Layer.Greys greys = layer.greys();
    if (greys != null) {
      return new Legend(
          IntStream.rangeClosed(0, GREY_STEPS).mapToObj(step -> grey(greys, step)).toList());
    }
    int most = style == Style.NUMBERED ? NUMBERED_ROWS : Style.CLASSES.classes();
    int count =
        style.classes() < most
            ? style.classes()
            : Math.min(most, Math.max(1, layer.greatestLabel()));
    return new Legend(
        IntStream.rangeClosed(1, count)
            .mapToObj(label -> new Row(style.colour(label), true, style.caption(label)))
            .toList());
  }

  int height() {
    return ROW * rows.size();
  }

  void paint(Canvas canvas) {
    Graphics2D graphics = canvas.image().createGraphics();
    try {
      for (int i = 0; i < rows.size(); i++) {
        Row row = rows.get(i);
        graphics.setColor(new Color(row.colour()));
        if (row.filled()) {
          graphics.fillRect(MARGIN, i * ROW + MARGIN, SWATCH, SWATCH);
          graphics.setColor(Color.GRAY);
        }
        graphics.drawRect(MARGIN, i * ROW + MARGIN, SWATCH - 1, SWATCH - 1);
      }
      caption(graphics);
    } finally {
      graphics.dispose();
    }
  }

  private void caption(Graphics2D graphics) {
    try {
      graphics.setRenderingHint(
          RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
      graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
      graphics.setColor(Color.BLACK);
      for (int i = 0; i < rows.size(); i++) {
        graphics.drawString(rows.get(i).caption(), SWATCH + 3 * MARGIN, i * ROW + SWATCH);
      }
    } catch (RuntimeException | InternalError | LinkageError noFonts) {
      // A server with no fonts installed still gives the swatches, in class order.
    }
  }

  private static Row grey(Layer.Greys greys, int step) {
    double decibels = greys.blackDb() + (greys.whiteDb() - greys.blackDb()) * step / GREY_STEPS;
    return new Row(
        Canvas.grey(255 * step / GREY_STEPS),
        true,
        String.format(Locale.ROOT, "%.1f dB", decibels));
  }
}

package org.sarseg.core.shared.terrain;

import org.sarseg.core.Window;
import org.sarseg.core.shared.grid.Blocks;
import org.sarseg.core.shared.grid.Plane;
import org.sarseg.core.shared.grid.RowMath;

/** How far the ground itself speaks against water, whatever the radar shows. */
@FunctionalInterface
public interface WaterSuitability {
  /** For a scene whose heights are not known. */
  WaterSuitability EVERYWHERE = window -> new float[window.size()];

  /** Log odds from which down no darkness makes a pixel water. */
  float IMPOSSIBLE = -20;

  /** The radar's log odds are capped at this, so that the ground can win. */
  float MAX_RADAR_LOG_ODDS = -IMPOSSIBLE / 2;

  /** Joins the radar's log odds with the ground's. */
  static double join(double radarLogOdds, double groundLogOdds) {
    return Math.min(radarLogOdds, MAX_RADAR_LOG_ODDS) + groundLogOdds;
  }

  /**
   * Returns what to add to the log odds of water at each pixel: 0 where water can lie, down to
   * {@link #IMPOSSIBLE}. Any thread may ask, for any window of the scene.
   */
  float[] logOdds(Window window);

  /** Adds the ground's log odds to the radar's, in a window of a scene's cells. */
  default Plane restrain(Plane radar, Blocks cells, Window window, Window scene) {
    if (!radar.hasData()) {
      return radar;
    }
    Window pixels = cells.span(window).intersect(scene);
    Plane ground = new Plane(pixels.width(), pixels.height(), logOdds(pixels));
    float[] joined = radar.values().clone();
    RowMath.atMost(joined, MAX_RADAR_LOG_ODDS);
    RowMath.add(joined, 1, ground.blockMeans(cells.side()).values());
    return new Plane(radar.width(), radar.height(), joined);
  }
}

package org.sarseg.core.shared.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sarseg.core.Window;

class RowsTest {
  /** Planes of awkward sizes: with no gap, with a few, and with little else. */
  static Stream<Plane> planes() {
    Random random = new Random(1);
    int[][] sizes = {{1, 1}, {1, 20}, {20, 1}, {2, 3}, {13, 41}};
    return Stream.of(sizes)
        .flatMap(
            size ->
                DoubleStream.of(0, 0.05, 0.7)
                    .mapToObj(
                        gaps ->
                            Plane.filled(size[0], size[1], 0)
                                .map(
                                    any ->
                                        random.nextDouble() < gaps
                                            ? Double.NaN
                                            : random.nextGaussian())));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("planes")
  void filtersAgreeWithTheirDefinitions(Plane plane) {
    assertValues(
        Rows.of(plane).boxMean().toPlane(), i -> around(plane, i, 1).average().orElse(Double.NaN));
    for (int radius : new int[] {0, 1, 2, 3, 5, 14}) {
      assertValues(plane.dilate(radius), i -> around(plane, i, radius).max().orElse(Double.NaN));
      assertValues(plane.erode(radius), i -> around(plane, i, radius).min().orElse(Double.NaN));
    }
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("planes")
  void neighboursBeyondAnEdgeAreTheEdge(Plane plane) {
    assertValues(
        Rows.of(plane).rightPlusLeft(2, -1).toPlane(),
        i -> at(plane, i, 2, 0) - at(plane, i, -2, 0));
    assertValues(
        Rows.of(plane).belowPlusAbove(2, -1).toPlane(),
        i -> at(plane, i, 0, 2) - at(plane, i, 0, -2));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("planes")
  void aChainGivesExactlyWhatItsStepsDo(Plane plane) {
    // The two branches run further apart than rows are kept.
    Plane smooth = plane.boxMean(1);
    Plane expected = smooth.dilate(12).erode(12);
    expected.add(-1, smooth);
    Rows shared = Rows.of(plane).boxMean();
    Rows chain = shared.dilate(12).erode(12).plus(-1, shared);
    Window lower = new Window(0, plane.height() / 2, plane.width(), (plane.height() + 1) / 2);
    assertThat(chain.crop(lower).values()).isEqualTo(expected.crop(lower).values());
    assertThat(chain.toPlane().values()).isEqualTo(expected.values());
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("planes")
  void interpolatesAsAPlaneDoesInAnyWindow(Plane plane) {
    for (int side : new int[] {1, 3, 4}) {
      Window all = new Blocks(side).span(plane.bounds());
      float[] expected = plane.interpolate(side, all).values();
      Plane whole = Rows.interpolated(plane, side, all).toPlane();
      assertValues(whole, i -> expected[i]);
      for (Window part : all.tiles(7, 9)) {
        assertThat(Rows.interpolated(plane, side, part).toPlane().values())
            .isEqualTo(whole.crop(part).values());
      }
    }
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("planes")
  void blockMeansLeaveOutGaps(Plane plane) {
    var blocks = plane.bounds().tiles(3, 3);
    assertValues(
        plane.blockMeans(3), i -> known(plane, blocks.get(i)).average().orElse(Double.NaN));
  }

  private static void assertValues(Plane actual, IntToDoubleFunction expected) {
    for (int i = 0; i < actual.values().length; i++) {
      assertThat(actual.values()[i]).isCloseTo((float) expected.applyAsDouble(i), within(1e-5f));
    }
  }

  /** Returns the known values of a square, or none if its centre is a gap. */
  private static DoubleStream around(Plane plane, int centre, int radius) {
    Window square = new Window(centre % plane.width(), centre / plane.width(), 1, 1).grow(radius);
    return Float.isNaN(plane.values()[centre])
        ? DoubleStream.empty()
        : known(plane, square.intersect(plane.bounds()));
  }

  private static DoubleStream known(Plane plane, Window window) {
    float[] values = plane.crop(window).values();
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).filter(Double::isFinite);
  }

  private static float at(Plane plane, int from, int right, int down) {
    int x = Math.max(0, Math.min(plane.width() - 1, from % plane.width() + right));
    int y = Math.max(0, Math.min(plane.height() - 1, from / plane.width() + down));
    return plane.values()[y * plane.width() + x];
  }
}

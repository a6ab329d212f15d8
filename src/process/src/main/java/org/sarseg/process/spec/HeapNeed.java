package org.sarseg.process.spec;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/**
 * The heap that a process takes, as a sum of what it holds at its peak. For a method that fits on a
 * sample and labels tile by tile:
 *
 * <pre>{@code
 * HeapNeed.NONE
 *     .sample(1_000_000, load -> 8 + 4 * load.bands())
 *     .tiles(600, load -> 40 + 4 * load.bands() + 2 * load.classes())
 * }</pre>
 *
 * <p>The functions give bytes for each pixel, of objects in use. Hosts add room for garbage.
 */
public final class HeapNeed {
  public static final HeapNeed NONE = new HeapNeed(List.of());

  /** How sure it is that a run takes a part, which decides whether it can be refused for it. */
  public enum Part {
    /** Arrays of the whole scene, whose size is known exactly. */
    WHOLE_SCENE,
    /** Samples and tiles, whose size was measured. */
    BUFFERS,
    /** What a run gives up in a small heap, or holds only with some data. */
    CACHES,
    /** Labels and regions of usual detail. A run asks for more when it finds more. */
    RESULT
  }

  private interface Size {
    double bytes(Workload load, int threads);
  }

  private record Term(Part part, Size size) {}

  private final List<Term> terms;

  private HeapNeed(List<Term> terms) {
    this.terms = terms;
  }

  /** Adds arrays with an entry for every pixel, of a method that takes its scene as one tile. */
  public HeapNeed wholeScene(ToDoubleFunction<Workload> bytesPerPixel) {
    return plus(
        Part.WHOLE_SCENE,
        (load, threads) -> (double) load.held().pixels() * bytesPerPixel.applyAsDouble(load));
  }

  /** Adds what is held once for a run, of at most so many pixels. */
  public HeapNeed sample(long maxPixels, ToDoubleFunction<Workload> bytesPerPixel) {
    return plus(
        Part.BUFFERS,
        (load, threads) -> pixels(load, maxPixels) * bytesPerPixel.applyAsDouble(load));
  }

  /** Adds what each thread holds for a square tile, whose side includes its margins. */
  public HeapNeed tiles(int side, ToDoubleFunction<Workload> bytesPerPixel) {
    return plus(
        Part.BUFFERS,
        (load, threads) ->
            pixels(load, (long) threads * side * side) * bytesPerPixel.applyAsDouble(load));
  }

  /** Adds a reduced image of the whole scene, by its bytes for each pixel of the scene. */
  public HeapNeed overview(ToDoubleFunction<Workload> bytesPerPixel) {
    return sample(Long.MAX_VALUE, bytesPerPixel);
  }

  /** Adds a cache, by the most bytes that it takes. */
  public HeapNeed cache(ToLongFunction<Workload> bytes) {
    return plus(Part.CACHES, (load, threads) -> (double) bytes.applyAsLong(load));
  }

  /** Adds labels and regions. */
  public HeapNeed result(double bytesPerPixel) {
    return plus(Part.RESULT, (load, threads) -> (double) load.held().pixels() * bytesPerPixel);
  }

  public HeapNeed plus(HeapNeed other) {
    return new HeapNeed(Stream.concat(terms.stream(), other.terms.stream()).toList());
  }

  /** Adds another need for some runs only, such as those with a certain input or output. */
  public HeapNeed plusIf(Predicate<Workload> applies, HeapNeed other) {
    HeapNeed sum = this;
    for (Term term : other.terms) {
      sum =
          sum.plus(
              term.part(),
              (load, threads) -> applies.test(load) ? term.size().bytes(load, threads) : 0);
    }
    return sum;
  }

  /** Returns the bytes of one part, for a run on so many threads. */
  public long bytes(Part part, Workload load, int threads) {
    return (long)
        terms.stream()
            .filter(term -> term.part() == part)
            .mapToDouble(term -> term.size().bytes(load, threads))
            .sum();
  }

  private HeapNeed plus(Part part, Size size) {
    return plus(new HeapNeed(List.of(new Term(part, size))));
  }

  private static double pixels(Workload load, long most) {
    return (double) Math.min(most, load.scene().pixels());
  }
}

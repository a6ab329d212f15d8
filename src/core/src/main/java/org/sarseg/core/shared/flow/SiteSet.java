package org.sarseg.core.shared.flow;

import java.util.Arrays;

/** A set of the sites of a {@link FramedGrid}, as bits, so that it grows 64 sites at a time. */
final class SiteSet {
  private static final int WORD_SHIFT = 6;

  private final long[] words;

  SiteSet(FramedGrid grid) {
    words = new long[(grid.sites() >> WORD_SHIFT) + 1];
  }

  boolean contains(int site) {
    return (words[site >> WORD_SHIFT] & 1L << site) != 0;
  }

  void add(int site) {
    words[site >> WORD_SHIFT] |= 1L << site;
  }

  void remove(int site) {
    words[site >> WORD_SHIFT] &= ~(1L << site);
  }

  /** Adds the sites from {@code first} to {@code last}, both included. */
  void addRun(int first, int last) {
    long bits = -1L << first;
    for (int word = first >> WORD_SHIFT; word < last >> WORD_SHIFT; word++) {
      words[word] |= bits;
      bits = -1L;
    }
    words[last >> WORD_SHIFT] |= bits & -1L >>> ~last;
  }

  void clear() {
    Arrays.fill(words, 0);
  }

  void copy(SiteSet other) {
    System.arraycopy(other.words, 0, words, 0, words.length);
  }

  void addAll(SiteSet other) {
    for (int word = 0; word < words.length; word++) {
      words[word] |= other.words[word];
    }
  }

  /** Keeps the sites that are in the first set and not in the second. */
  void retain(SiteSet wanted, SiteSet unwanted) {
    for (int word = 0; word < words.length; word++) {
      words[word] &= wanted.words[word] & ~unwanted.words[word];
    }
  }

  /** Adds the sites that lie one step before or after a site of another set. */
  void addNeighbours(SiteSet other, int step) {
    long[] from = other.words;
    int whole = step >> WORD_SHIFT;
    int bits = step % Long.SIZE;
    // The bits that spill over are shifted twice, since Java takes a shift by 64 as one by 0.
    int spill = Long.SIZE - 1 - bits;
    long carry = 0;
    for (int word = whole; word < words.length; word++) {
      words[word] |= from[word - whole] << bits | carry;
      carry = from[word - whole] >>> spill >>> 1;
    }
    carry = 0;
    for (int word = words.length - 1; word >= whole; word--) {
      words[word - whole] |= from[word] >>> bits | carry;
      carry = from[word] << spill << 1;
    }
  }

  /** Appends the sites to a list, in rising order. */
  void addTo(IntList list) {
    for (int word = 0; word < words.length; word++) {
      for (long bits = words[word]; bits != 0; bits &= bits - 1) {
        list.add((word << WORD_SHIFT) + Long.numberOfTrailingZeros(bits));
      }
    }
  }
}

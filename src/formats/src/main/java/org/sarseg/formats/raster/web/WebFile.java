package org.sarseg.formats.raster.web;

import java.io.EOFException;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.sarseg.core.SarsegException;
import org.sarseg.core.Secrets;
import org.sarseg.formats.raster.storage.ByteSource;
import org.sarseg.formats.raster.storage.SpillFile;

/**
 * A file on a web server, fetched in pages. A run passes over a scene several times, so the pages
 * are kept in a temporary file of bounded size. Neighbouring pages come in one request, and no two
 * threads ask for the same one.
 */
final class WebFile implements ByteSource {
  /** One page holds the header of most cloud-optimised GeoTIFFs. Smaller ones waste less. */
  static final int PAGE_BYTES = 1 << 15;

  /** One polarisation of a whole Sentinel-1 scene, as floats. */
  static final long MAX_CACHE_BYTES = 2L << 30;

  /** A request is held in memory. Longer ones wait less for the server. */
  private static final int MAX_PAGES_PER_REQUEST = 128;

  private final RangeReader server;
  private final String name;
  private final int maxPages;

  /** Each page's place in the cache, the longest unused first. */
  private final Map<Long, Integer> slots = new LinkedHashMap<>(64, 0.75f, true);

  private final Set<Long> underWay = new HashSet<>();
  private SpillFile cache;
  private int users;
  private @Nullable SarsegException failure;

  /** Makes the first request. */
  WebFile(URI url, long cacheBytes) {
    name = Secrets.redactUrl(url.toString());
    server = new RangeReader(url, PAGE_BYTES);
    maxPages = (int) (cacheBytes / PAGE_BYTES);
    cache = new SpillFile(name);
  }

  /** Counts one more user, who must close it. */
  synchronized WebFile retained() {
    users++;
    return this;
  }

  long modified() {
    return server.modified();
  }

  @Override
  public long size() {
    return server.size();
  }

  @Override
  public void prepare(List<Span> spans) {
    if (server.ignoresRanges()) {
      return;
    }
    SortedSet<Long> pages = new TreeSet<>();
    for (Span span : spans) {
      long end = Math.min(size(), span.position() + span.length());
      // More than half the cache would push out its own beginning.
      for (long page = Math.max(1, span.position() / PAGE_BYTES);
          page * PAGE_BYTES < end && pages.size() < maxPages / 2;
          page++) {
        pages.add(page);
      }
    }
    fetch(pages);
  }

  @Override
  public void read(long position, byte[] into, int at, int length) throws IOException {
    if (position < 0 || position + length > size()) {
      throw new EOFException();
    }
    throwIfFailed();
    if (position + length > PAGE_BYTES && server.ignoresRanges()) {
      System.arraycopy(ask(position, length), 0, into, at, length);
      return;
    }
    for (int done = 0; done < length; ) {
      long page = (position + done) / PAGE_BYTES;
      int offset = (int) ((position + done) % PAGE_BYTES);
      int count = Math.min(length - done, PAGE_BYTES - offset);
      if (page == 0) {
        System.arraycopy(server.head(), offset, into, at + done, count);
      } else {
        while (!copy(page, offset, into, at + done, count)) {
          long wanted = Math.max(offset + length - done, readAhead(page));
          fetch(pagesFrom(page, wanted));
        }
      }
      done += count;
    }
  }

  private SortedSet<Long> pagesFrom(long first, long bytes) {
    long end = Math.min(size(), first * PAGE_BYTES + bytes);
    SortedSet<Long> pages = new TreeSet<>();
    for (long page = first; page * PAGE_BYTES < end && pages.size() < maxPages / 2; page++) {
      pages.add(page);
    }
    return pages;
  }

  /** What is read from start to end, such as a file in a zip, gets ever longer requests. */
  private synchronized long readAhead(long page) {
    int behind = 0;
    while (behind < MAX_PAGES_PER_REQUEST && slots.containsKey(page - 1 - behind)) {
      behind++;
    }
    return (long) behind * PAGE_BYTES;
  }

  /** Returns false if the page is neither there nor under way. */
  private synchronized boolean copy(long page, int offset, byte[] into, int at, int count)
      throws IOException {
    while (underWay.contains(page)) {
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new SarsegException("Reading " + name + " was stopped. Run it again.", e);
      }
    }
    throwIfFailed();
    Integer slot = slots.get(page);
    if (slot != null) {
      cache.disk().read((long) slot * PAGE_BYTES + offset, into, at, count);
    }
    return slot != null;
  }

  private void fetch(SortedSet<Long> wanted) {
    List<Long> pages = claim(wanted);
    try {
      for (int from = 0, to = 1; from < pages.size(); from = to++) {
        long first = pages.get(from);
        while (to < pages.size()
            && to - from < MAX_PAGES_PER_REQUEST
            && pages.get(to) == first + to - from) {
          to++;
        }
        long start = first * PAGE_BYTES;
        store(first, ask(start, (int) Math.min((to - from) * (long) PAGE_BYTES, size() - start)));
      }
    } finally {
      giveUp(pages);
    }
  }

  /** A failure is final: a reader that passes over one must not go on with a part missing. */
  private byte[] ask(long position, int length) {
    try {
      return server.read(position, length);
    } catch (SarsegException e) {
      synchronized (this) {
        failure = e;
      }
      throw e;
    }
  }

  private synchronized List<Long> claim(SortedSet<Long> wanted) {
    throwIfFailed();
    List<Long> claimed = new ArrayList<>();
    for (Long page : wanted) {
      // Looking a page up also marks it as used, so that its neighbours do not push it out.
      if (slots.get(page) == null && underWay.add(page)) {
        claimed.add(page);
      }
    }
    return claimed;
  }

  private synchronized void giveUp(List<Long> pages) {
    pages.forEach(underWay::remove);
    notifyAll();
  }

  private synchronized void store(long firstPage, byte[] bytes) {
    for (int at = 0; at < bytes.length; at += PAGE_BYTES) {
      long page = firstPage + at / PAGE_BYTES;
      Integer slot = slots.get(page);
      if (slot == null) {
        slot = slots.size() < maxPages ? slots.size() : evictOldest();
      }
      byte[] content = Arrays.copyOfRange(bytes, at, at + PAGE_BYTES);
      cache.write((long) slot * PAGE_BYTES, content, PAGE_BYTES);
      slots.put(page, slot);
      underWay.remove(page);
    }
    notifyAll();
  }

  private int evictOldest() {
    Iterator<Integer> oldest = slots.values().iterator();
    int slot = oldest.next();
    oldest.remove();
    return slot;
  }

  private synchronized void throwIfFailed() {
    if (failure != null) {
      throw failure;
    }
  }

  /** Frees the temporary files when the last user leaves. It can be used again after that. */
  @Override
  public synchronized void close() {
    if (--users == 0) {
      slots.clear();
      cache.close();
      cache = new SpillFile(name);
      server.release();
    }
  }
}

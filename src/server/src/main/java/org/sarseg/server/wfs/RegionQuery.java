package org.sarseg.server.wfs;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.sarseg.geo.vector.Region;
import org.sarseg.geo.warp.GeometryProjection;
import org.sarseg.server.http.IntegerParameters;
import org.sarseg.server.http.OwsException;
import org.sarseg.server.http.QueryParameters;
import org.sarseg.server.layers.LayerOverlap;
import org.sarseg.server.layers.OpenLayer;
import org.sarseg.server.layers.RegionFile;
import org.sarseg.server.layers.RequestCrs;

/**
 * A WFS GetFeature request on a layer of regions. Defaults and axis orders are GeoServer's, so that
 * one client works with both servers.
 */
final class RegionQuery {
  private static final List<String> UNSUPPORTED_PARAMETERS = List.of("cql_filter", "sortBy");

  private final OpenLayer layer;
  private final RequestCrs nativeCrs;
  private final RequestCrs outputCrs;
  private final int startIndex;
  private final int count;

  /** The places in the layer's file of the regions that match, whatever the paging. */
  private final BitSet matches;

  RegionQuery(
      OpenLayer layer,
      QueryParameters parameters,
      WfsVersion version,
      SelectionCache selections,
      Runnable checkClientWaits) {
    for (String key : UNSUPPORTED_PARAMETERS) {
      if (parameters.find(key).isPresent()) {
        throw new OwsException(
            400,
            "OptionNotSupported",
            key,
            key + " is not supported. Select regions with bbox or filter.");
      }
    }
    this.layer = layer;
    nativeCrs = RequestCrs.of(layer.layer(), version != WfsVersion.V1_0);
    outputCrs = parameters.find("srsName").map(name -> parseCrs(name, "srsName")).orElse(nativeCrs);
    startIndex = IntegerParameters.find(parameters, "startIndex", 0, Integer.MAX_VALUE).orElse(0);
    count =
        IntegerParameters.find(parameters, "count", 0, Integer.MAX_VALUE)
            .or(() -> IntegerParameters.find(parameters, "maxFeatures", 0, Integer.MAX_VALUE))
            .orElse(Integer.MAX_VALUE);
    String bbox = parameters.find("bbox").orElse("");
    // OWSLib sends the filter of WFS 2.0 as query.
    String filter =
        parameters
            .find("filter")
            .or(() -> parameters.find("query").filter(text -> text.startsWith("<")))
            .orElse("");
    String ids = ids(parameters).orElse("");
    matches =
        selections.get(
            layer.layer(),
            List.of(version.number(), bbox, filter, ids),
            () -> search(conditions(bbox, filter, ids), checkClientWaits));
  }

  /** Returns the ids of the features that a request names, between commas. */
  static Optional<String> ids(QueryParameters parameters) {
    return parameters.find("resourceId").or(() -> parameters.find("featureId"));
  }

  static RequestCrs parseCrs(String name, String key) {
    return RequestCrs.parse(name, false)
        .orElseThrow(
            () ->
                OwsException.invalid(
                    key,
                    name
                        + " is not a known two-dimensional system. Give an EPSG code, as in EPSG:3857."));
  }

  RequestCrs outputCrs() {
    return outputCrs;
  }

  /** Returns how many regions match, whatever the paging. */
  int hits() {
    return matches.cardinality();
  }

  /** Returns how many regions the page holds. */
  int returned() {
    return Math.max(0, Math.min(count, hits() - startIndex));
  }

  /** Returns the startIndex of the next page, if there is one. */
  Optional<Integer> nextStart() {
    return Optional.of(startIndex + returned()).filter(next -> count > 0 && next < hits());
  }

  /** Returns the startIndex of the page before, if there is one. */
  Optional<Integer> previousStart() {
    return Optional.of(Math.max(0, startIndex - count)).filter(previous -> previous < startIndex);
  }

  /** Returns the page's regions in the output system, easting first. Those before are not read. */
  Stream<Region> regions() {
    GeometryProjection toOutput = LayerOverlap.projectionFromLayer(layer.layer(), outputCrs);
    AtomicInteger place = new AtomicInteger();
    return layer
        .regions()
        .all()
        .filter(entry -> matches.get(place.getAndIncrement()))
        .skip(startIndex)
        .limit(returned())
        .map(layer.regions()::read)
        .map(region -> region.withGeometry(toOutput.apply(region.geometry())));
  }

  private List<Predicate<Candidate>> conditions(String bbox, String filter, String ids) {
    FilterReader filters = new FilterReader(layer.named(), nativeCrs);
    List<Predicate<Candidate>> conditions = new ArrayList<>();
    if (!bbox.isEmpty()) {
      conditions.add(meeting(List.of(bbox.split(",", -1))));
    }
    if (!filter.isEmpty()) {
      conditions.add(filters.read(filter));
    }
    if (!ids.isEmpty()) {
      conditions.add(filters.withIds(Stream.of(ids.split(",", -1))));
    }
    return conditions;
  }

  private BitSet search(List<Predicate<Candidate>> conditions, Runnable checkClientWaits) {
    BitSet found = new BitSet();
    Optional<Predicate<Candidate>> all = conditions.stream().reduce(Predicate::and);
    if (all.isEmpty()) {
      found.set(0, Objects.requireNonNull(layer.layer().regions()).count());
      return found;
    }
    Iterator<RegionFile.Entry> entries = layer.regions().all().iterator();
    for (int place = 0; entries.hasNext(); place++) {
      checkClientWaits.run();
      found.set(place, all.get().test(new Candidate(layer.regions(), entries.next())));
    }
    return found;
  }

  /** A bbox is four numbers in the layer's system, or in the system that a fifth item names. */
  private Predicate<Candidate> meeting(List<String> bbox) {
    RequestCrs crs = bbox.size() == 5 ? parseCrs(bbox.get(4).strip(), "bbox") : nativeCrs;
    return SpatialCondition.meeting(
        layer.named(), crs, crs.parseBox(bbox.size() == 5 ? bbox.subList(0, 4) : bbox));
  }
}

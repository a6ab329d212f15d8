package org.sarseg.server.wms;

import java.util.Optional;
import java.util.function.Function;
import org.sarseg.server.http.Parameters;

/** What differs between the two versions. */
enum WmsVersion {
  V1_1_1("1.1.1", "srs", "x", "y", "application/vnd.ogc.wms_xml", "application/vnd.ogc.se_xml"),
  V1_3_0("1.3.0", "crs", "i", "j", "text/xml", "text/xml");

  final String number;
  final String crsKey;
  final String columnKey;
  final String rowKey;
  final String capabilitiesType;
  final String exceptionType;

  WmsVersion(
      String number,
      String crsKey,
      String columnKey,
      String rowKey,
      String capabilitiesType,
      String exceptionType) {
    this.number = number;
    this.crsKey = crsKey;
    this.columnKey = columnKey;
    this.rowKey = rowKey;
    this.capabilitiesType = capabilitiesType;
    this.exceptionType = exceptionType;
  }

  /** Returns the newest version that is not newer than the one asked for, or else the oldest. */
  static WmsVersion of(Parameters parameters) {
    Optional<String> asked = parameters.find("version").or(() -> parameters.find("wmtver"));
    boolean old =
        asked
            .map(number -> number.matches("0.*|1\\.[012](\\..*)?"))
            .orElseGet(
                () -> parameters.find("srs").isPresent() && parameters.find("crs").isEmpty());
    return old ? V1_1_1 : V1_3_0;
  }

  WmsVersion other() {
    return this == V1_3_0 ? V1_1_1 : V1_3_0;
  }

  /** Returns this version's key, or the other's if the request has only that. */
  String key(Parameters parameters, Function<WmsVersion, String> keyOf) {
    String own = keyOf.apply(this);
    String foreign = keyOf.apply(other());
    return parameters.find(own).isEmpty() && parameters.find(foreign).isPresent() ? foreign : own;
  }
}

/** WFS for the published regions, as GeoJSON. */
@NullMarked
package org.sarseg.server.wfs;

import org.jspecify.annotations.NullMarked;

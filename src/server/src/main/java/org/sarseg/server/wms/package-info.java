/** WMS 1.3.0 and 1.1.1 for the published layers. */
@NullMarked
package org.sarseg.server.wms;

import org.jspecify.annotations.NullMarked;

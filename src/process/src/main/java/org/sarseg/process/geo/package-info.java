/** Where pixels lie on the Earth. */
@NullMarked
package org.sarseg.process.geo;

import org.jspecify.annotations.NullMarked;

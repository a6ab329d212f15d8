/** The fitted model of Segment as a JSON document, to save and to apply later. */
@NullMarked
package org.sarseg.process.model;

import org.jspecify.annotations.NullMarked;

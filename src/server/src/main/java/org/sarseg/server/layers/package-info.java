/** Keeps published layers in the data folder, and lists, serves and deletes them. */
@NullMarked
package org.sarseg.server.layers;

import org.jspecify.annotations.NullMarked;

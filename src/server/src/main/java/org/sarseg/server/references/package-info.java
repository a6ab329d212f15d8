/** Inputs that are given by reference: allowed URLs and files, and parts of layers. */
@NullMarked
package org.sarseg.server.references;

import org.jspecify.annotations.NullMarked;

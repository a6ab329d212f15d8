/** What all file formats share. */
@NullMarked
package org.sarseg.formats;

import org.jspecify.annotations.NullMarked;

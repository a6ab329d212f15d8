/** The room in the data folder: its quota, its disk, and what happens when either is full. */
@NullMarked
package org.sarseg.server.storage;

import org.jspecify.annotations.NullMarked;

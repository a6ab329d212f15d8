/** What the tests of every module share. */
@NullMarked
package org.sarseg.testing;

import org.jspecify.annotations.NullMarked;

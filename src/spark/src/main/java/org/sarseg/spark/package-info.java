/** Runs batches on Apache Spark, with files through Hadoop's file system API. */
@NullMarked
package org.sarseg.spark;

import org.jspecify.annotations.NullMarked;

/** Sweeps on Apache Spark. This is no Java module, since Spark's jars share packages and so need a class path. */
@NullMarked
package org.lagfold.spark;

import org.jspecify.annotations.NullMarked;

/** The tool that assembles distributions from a checkout that has been built. It is not part of them. */
@NullMarked
package org.lagfold.distribution;

import org.jspecify.annotations.NullMarked;

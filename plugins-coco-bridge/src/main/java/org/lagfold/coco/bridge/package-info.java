/** Offers any zero problem to COCO, in the flat arrays that MATLAB and Octave can pass to Java. */
package org.lagfold.coco.bridge;

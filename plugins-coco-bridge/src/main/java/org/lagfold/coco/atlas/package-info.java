/**
 * Covers the solutions of {@code G(y) = 0} where they form a manifold of dimension 2 or more, by Henderson's method
 * (2002). A chart is a ball in the tangent space at a solution. Its neighbours cut a polytope out of that space, and a
 * vertex outside the ball shows where the next chart belongs. The centres of a surface's charts are then joined into
 * triangles.
 */
package org.lagfold.coco.atlas;

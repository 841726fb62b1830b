/**
 * Follows every branch that can be reached from a rough state, breadth first. It asks the defining systems what can
 * start at each special point, recognises the curves that it already has by their located points, and lists what it
 * could not follow. One thread accepts the branches in a fixed order, so the result does not depend on the number of
 * threads.
 */
package org.lagfold.diagram;

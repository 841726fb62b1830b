/**
 * The analyses that integrate in time: one simulation, a sweep over a grid of parameter values, and the unstable
 * manifold of an equilibrium or orbit. They read a step's keys, make the history, run a flow, and write its tables.
 */
package org.lagfold.simulation;

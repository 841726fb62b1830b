/**
 * Turns results into files for people and for other programs: SVG figures, one HTML page that needs no network, and
 * VTK, MAT and CSV exports. Java decides what a figure shows and draws its first view. The page's script redraws only
 * what zooming and turning change.
 */
package org.lagfold.report;

package org.lagfold.continuation.curve;

import org.lagfold.api.result.Point;

/** A special point, and how far along its step it lies. */
record ArcPoint(double sigma, Point point) {}

package org.lagfold.api.continuation;

import org.lagfold.api.Range;

/** A parameter that varies, and its box. The parameter's scale is at most the box's width. */
public record FreeParameter(String name, Range range) {}

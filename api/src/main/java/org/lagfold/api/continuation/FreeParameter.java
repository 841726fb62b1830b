package org.lagfold.api.continuation;

import org.lagfold.api.Range;

/** A parameter that varies, and its box. The box's width is the parameter's scale. */
public record FreeParameter(String name, Range range) {}

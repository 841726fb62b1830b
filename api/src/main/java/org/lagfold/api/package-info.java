/**
 * What all services share: the {@link org.lagfold.api.Plugin} that every provider is, the {@link
 * org.lagfold.api.Context} through which it reaches its settings and other providers, and plain values such as complex
 * numbers, ranges and numbers with names.
 */
package org.lagfold.api;

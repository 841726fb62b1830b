/**
 * The service for a step that follows no branch, such as a simulation. An analysis checks its own keys, starts from a
 * source, and writes fields, tables and plots to an output. A journal keeps its finished work for a run that resumes
 * it.
 */
package org.lagfold.api.analysis;

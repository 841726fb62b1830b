/**
 * Finds the providers on the module path, on the class path and in folders of plugins, and loads a plugin with the
 * libraries that it needs. It also digests their code, so that a resumed run can tell whether that has changed.
 */
package org.lagfold.study.loading;

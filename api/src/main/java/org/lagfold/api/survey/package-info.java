/** The service for a step that decides for itself which branches to follow, as the automatic diagram does. */
package org.lagfold.api.survey;

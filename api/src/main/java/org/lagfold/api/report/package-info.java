/**
 * The results of whole steps and studies, the tables in which people read them, and the service that exports them to
 * further files.
 */
package org.lagfold.api.report;

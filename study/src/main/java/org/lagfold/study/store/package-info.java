/**
 * The folder of results. Points are appended to JSON Lines with checksums as they are found, so a run that is killed
 * can be read and resumed. A manifest lists the files that lagfold wrote, and no other is touched. Earlier results are
 * replaced wholly or not at all.
 */
package org.lagfold.study.store;

/**
 * The library's entry, and the host of the providers. A {@link org.lagfold.study.Study} is read from TOML or built in
 * Java, and is checked whole before anything is computed. Each step then runs once the step that it starts from has
 * ended. What providers return is checked before it becomes a result.
 */
package org.lagfold.study;

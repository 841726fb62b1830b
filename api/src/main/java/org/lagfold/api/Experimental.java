package org.lagfold.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks what is not settled. A later release may deprecate it in favour of another design, and keeps it working. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.MODULE, ElementType.TYPE, ElementType.METHOD})
public @interface Experimental {}

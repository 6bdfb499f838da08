package org.tailwatch.models.contract;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a field of a book's model whose object an ordinary bar does not read. Among many books, the engine fetches all of a
 * model's other objects into the caches before its bar. The mark changes speed alone.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Cold {}

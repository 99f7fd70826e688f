/**
 * The data of a finite linear program, and the checks of an answer against them. Not part of the
 * API.
 */
@NullMarked
package io.github.extremal.finite.internal.model;

import org.jspecify.annotations.NullMarked;

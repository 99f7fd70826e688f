/** The simplex method on measures: bases, both lemmas, pivots and slides. */
@NullMarked
package io.github.extremal.measure.internal.simplex;

import org.jspecify.annotations.NullMarked;

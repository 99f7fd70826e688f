/** The search and the contacts on an interval. Not part of the API. */
@NullMarked
package io.github.extremal.interval.internal;

import org.jspecify.annotations.NullMarked;

/** The user's problem in balls: its rows at any place, and the local minima of its slacks. */
@NullMarked
package io.github.extremal.sip.internal.precision.model;

import org.jspecify.annotations.NullMarked;

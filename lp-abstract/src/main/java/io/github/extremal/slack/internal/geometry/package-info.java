/**
 * The feasible set around a point: its contacts, A-hat, B, D, the reduced cost, and Lemmas 1 and 2.
 */
@NullMarked
package io.github.extremal.slack.internal.geometry;

import org.jspecify.annotations.NullMarked;

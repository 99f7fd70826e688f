package io.github.extremal.slack;

import io.github.extremal.Values;

/**
 * A pair (x; z) of variables and a slack. It lies on the affine set only if z is the slack that x
 * leaves.
 *
 * @param <Z> the space of slacks
 * @param variables x
 * @param slack z
 */
public record Point<Z>(Values variables, Z slack) {}

package io.github.extremal.finite.internal;

import io.github.extremal.Outcome;
import io.github.extremal.Tolerances;
import io.github.extremal.finite.internal.model.LpModel;
import io.github.extremal.finite.internal.sparse.Factorisation;
import java.util.function.Function;

/**
 * What a program needs besides its model.
 *
 * @param tolerances the user's
 * @param factors makes the factorisation of a basis
 * @param driver solves an auxiliary model with the one driver
 */
public record Setting(
    Tolerances tolerances, Factorisation.Factory factors, Function<LpModel, Outcome> driver) {}

package io.github.extremal.continuous.internal.model;

/**
 * A dual solution of a {@link SeparatedForm}: a price for each load and each level, which runs
 * straight on each piece. It is positive for a lower bound. A level's price at a time is the mass
 * that the measure on its bounds has after that time, so it changes only where a bound is met.
 *
 * @param start by piece and quantity, the price just after the piece's start. Rates have none.
 * @param end likewise, just before its end
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Costates(double[] breaks, double[][] start, double[][] end) {}

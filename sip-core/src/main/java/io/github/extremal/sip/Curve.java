package io.github.extremal.sip;

/**
 * A named function on an index set, to be drawn or tabulated: a filter's response, a fit's error, a
 * reduced cost. Curves whose names differ only in their subscripts are pieces of one picture.
 *
 * @param name its name, with any subscripts but without the index, as in {@code gain[stop]}
 * @param set where it is defined
 * @param value the function
 */
public record Curve(String name, IndexSet set, Expr value) {}

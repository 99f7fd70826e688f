package io.github.extremal.measure.internal.form;

import io.github.extremal.measure.MeasureExpr;

/** A row or an ordinary variable, as the user states it: lower &lt;= form &lt;= upper. */
public record RangedForm(String name, MeasureExpr form, double lower, double upper) {}

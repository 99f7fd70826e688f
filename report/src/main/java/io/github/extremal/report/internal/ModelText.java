package io.github.extremal.report.internal;

/**
 * A model as its user wrote it.
 *
 * @param name its file's name, or another title
 * @param text its text
 */
public record ModelText(String name, String text) {}

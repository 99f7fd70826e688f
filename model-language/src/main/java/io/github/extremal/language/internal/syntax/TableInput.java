package io.github.extremal.language.internal.syntax;

import io.github.extremal.language.internal.text.Token;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@code table t IN "CSV" file: set <- [keys], parameter ~ field, ...}.
 *
 * @param slots the size of the frame in which the file's name is evaluated
 * @param set what gets the keys as its members, if anything does
 * @param fields for each parameter, the name of its column
 */
public record TableInput(
    Syntax file,
    int slots,
    @Nullable Declaration set,
    List<Token> keys,
    Map<Declaration, Token> fields,
    boolean afterSolve) {}

package io.github.extremal.language.internal.data;

import io.github.extremal.InputException;
import io.github.extremal.io.Source;
import io.github.extremal.language.internal.syntax.Declaration;
import io.github.extremal.language.internal.syntax.GivenData;
import io.github.extremal.language.internal.syntax.ParsedModel;
import io.github.extremal.language.internal.text.Suggestions;
import io.github.extremal.language.internal.text.Symbols;
import io.github.extremal.language.internal.text.Token;
import io.github.extremal.language.internal.text.Token.Kind;
import io.github.extremal.language.internal.text.Tuple;
import java.util.Map;

/** Applies {@code --param name=value}, which beats the model's own value and its data. */
public final class Overrides {
  private Overrides() {}

  public static void apply(ParsedModel model, Map<String, String> parameters) {
    for (Map.Entry<String, String> override : parameters.entrySet()) {
      String name = override.getKey().strip();
      Declaration parameter = model.find(name);
      if (parameter == null) {
        String hint =
            name.contains("[")
                ? "; only a parameter without subscripts can be set"
                : Suggestions.nearest(name, model.names(Declaration.Role.PARAMETER));
        throw new InputException(
            model.source.name() + ": --param: the model has no parameter '" + name + "'" + hint);
      } else if (parameter.role != Declaration.Role.PARAMETER || parameter.arity() > 0) {
        throw model.error(
            parameter.at,
            "--param sets only parameters without subscripts, not " + parameter.title());
      }
      GivenData.Datum datum =
          new GivenData.Datum(
              value(model, parameter, override.getValue()), model.source, parameter.at);
      model.data.renew(parameter, false).entries.put(Tuple.NONE, datum);
    }
  }

  private static Object value(ParsedModel model, Declaration parameter, String written) {
    String word = Source.of("--param", written).text().strip();
    Double number = Symbols.infinity(word);
    if (Symbols.isNumber(word) && Double.isFinite(Double.parseDouble(word))) {
      Token token = new Token(Kind.NUMBER, word, 0, 0);
      return parameter.symbolic
          ? Symbols.number(token, model.source)
          : model.number(token, model.source);
    } else if (parameter.symbolic) {
      return written;
    } else if (number == null) {
      String hint =
          Symbols.isNumber(word.replace(',', '.')) && word.contains(",")
              ? "; write a decimal point, not a decimal comma"
              : "";
      throw model.error(
          parameter.at,
          "--param "
              + parameter.name
              + " needs a number, not '"
              + Symbols.brief(written)
              + "'"
              + hint);
    }
    return number;
  }
}

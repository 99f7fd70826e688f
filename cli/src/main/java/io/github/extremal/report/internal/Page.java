package io.github.extremal.report.internal;

import com.google.common.html.HtmlEscapers;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import java.util.Optional;

/** The HTML of a report. */
public final class Page {
  private Page() {}

  /** The page of a solve. */
  public static String of(Problem<?> problem, Result result, Optional<Listing> source) {
    String title = escape(source.map(Listing::name).orElse(problem.problemClass().name()));
    StringBuilder page = new StringBuilder("<!doctype html><html lang=en><meta charset=utf-8>");
    page.append("<title>" + title + "</title><h1>" + title + "</h1>");
    page.append("<p>" + escape(result.toString()) + "</p>");
    source.ifPresent(model -> page.append("<pre>" + escape(model.text()) + "</pre>"));
    page.append("<ol>");
    result.steps().stream()
        .limit(1000)
        .forEach(step -> page.append("<li>" + step.objective() + ": " + escape(step.reason())));
    return page.append("</ol></html>").toString();
  }

  private static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }
}

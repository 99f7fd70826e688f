package io.github.extremal.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import io.github.extremal.Problem;
import io.github.extremal.Result;
import io.github.extremal.report.internal.view.Abridged;
import io.github.extremal.sip.Curve;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The HTML of a report, with its styles, its script and its data inside. */
public final class Page {
  /** In bytes. It leaves a margin under 5 MB for the brackets around the data. */
  private static final int SIZE = 4_900_000;

  private static final List<String> STYLES = List.of("page", "tables", "plots");

  /** Each uses only those before it. */
  private static final List<String> SCRIPTS =
      List.of(
          "dom",
          "numbers",
          "scales",
          "chart",
          "zoom",
          "graph",
          "lines",
          "shading",
          "heatmap",
          "slack",
          "region",
          "bars",
          "contacts",
          "finite",
          "generic",
          "infinite",
          "answer",
          "history",
          "stepper",
          "main");

  private Page() {}

  /** The page of a solve. */
  public static String of(
      Problem<?> problem, Result result, Optional<ModelText> source, List<Curve> curves) {
    String style = join(STYLES, "style/%s.css");
    String script = "\"use strict\";\n" + join(SCRIPTS, "script/%s.js");
    String title = source.map(ModelText::name).filter(name -> !name.isBlank()).orElse("Extremal");
    Map<String, String> html = new HashMap<>();
    html.put("policy", policy(style, script));
    html.put("style", style);
    html.put("script", script);
    html.put("title", Template.escape(Abridged.name(title)));
    html.put("status", result.status().name().toLowerCase(Locale.ROOT));
    html.put("verdict", Summary.verdict(result));
    html.put("meaning", Summary.meaning(problem, result));
    html.put("figures", Summary.figures(problem, result));
    html.put("size", Template.escape(ModelSummary.size(problem)));
    html.put("model", Template.escape(ModelSummary.text(problem, source)));
    html.put("data", "");
    String template = Template.read("page.html");
    int room = SIZE - Template.fill(template, html).getBytes(UTF_8).length;
    html.put("data", PageData.of(problem, result, curves, room).text());
    return Template.fill(template, html);
  }

  /** Allows the page's own style and script and its blank icon, and nothing from anywhere. */
  private static String policy(String style, String script) {
    return "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:; "
        + "style-src %s; script-src %s".formatted(hash(style), hash(script));
  }

  private static String hash(String text) {
    byte[] digest = Hashing.sha256().hashString(text, UTF_8).asBytes();
    return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
  }

  private static String join(List<String> names, String path) {
    return names.stream()
        .map(name -> Template.read(path.replace("%s", name)))
        .collect(Collectors.joining("\n"));
  }
}

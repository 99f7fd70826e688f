package io.github.extremal.integration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual. */
record Page(Path path, String text) {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^(?:<!-- excerpt: (\\S+) -->\\s*)?```(\\w*)\\R(.*?)^```$");
  private static final Pattern LINK =
      Pattern.compile("(?m)\\]\\(([^)\\s]+)\\)|^\\[[^]]+]: (\\S+)$");

  /**
   * A fenced block.
   *
   * @param source the file that it is an excerpt of
   */
  record Block(String place, String language, Optional<String> source, String code) {
    @Override
    public String toString() {
      return place;
    }
  }

  static List<Page> all() throws IOException {
    List<Page> pages = new ArrayList<>(List.of(read(ROOT.resolve("README.md"))));
    try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".md")).sorted().toList()) {
        pages.add(read(file));
      }
    }
    return pages;
  }

  static Page read(Path path) throws IOException {
    return new Page(path, Files.readString(path));
  }

  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    for (Matcher block = BLOCK.matcher(text); block.find(); ) {
      String place = this + ":" + text.substring(0, block.start(3)).lines().count();
      blocks.add(
          new Block(place, block.group(2), Optional.ofNullable(block.group(1)), block.group(3)));
    }
    return blocks;
  }

  /** The targets of the links within the project. */
  List<String> links() {
    return LINK.matcher(prose().replaceAll("(?<!\\[)`[^`\\n]*`(?!])", ""))
        .results()
        .map(link -> link.group(1) == null ? link.group(2) : link.group(1))
        .filter(target -> !target.contains("://"))
        .toList();
  }

  List<String> anchors() {
    return prose()
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip())
        .map(heading -> heading.replace(' ', '-'))
        .toList();
  }

  private String prose() {
    return BLOCK.matcher(text).replaceAll("");
  }

  @Override
  public String toString() {
    return ROOT.relativize(path).toString();
  }
}

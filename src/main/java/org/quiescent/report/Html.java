package org.quiescent.report;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;

/** Builds HTML in which users' text stays text. */
public final class Html {
  private Html() {}

  /** Escapes markup, and the delimiters at which a notebook would start typesetting mathematics. */
  public static String escape(String text) {
    StringBuilder out = new StringBuilder(text.length() + 8);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        case '\'' -> out.append("&#39;");
        case '$', '\\' -> out.append("<span>").append(c).append("</span>");
        default -> out.append(c);
      }
    }
    return out.toString();
  }

  /** The richest form in a MIME bundle, as HTML. */
  public static String of(Map<String, String> bundle) {
    if (bundle.containsKey("text/html")) {
      return bundle.get("text/html");
    }
    if (bundle.containsKey("image/png")) {
      return image("image/png", bundle.get("image/png"), "Chart");
    }
    if (bundle.containsKey("image/svg+xml")) {
      byte[] svg = bundle.get("image/svg+xml").getBytes(StandardCharsets.UTF_8);
      return image("image/svg+xml", Base64.getEncoder().encodeToString(svg), "Schematic");
    }
    return "<pre>" + escape(bundle.getOrDefault("text/plain", "")) + "</pre>";
  }

  private static String image(String type, String base64, String description) {
    return "<img alt=\"%s\" style=\"max-width:100%%\" src=\"data:%s;base64,%s\">"
        .formatted(description, type, base64);
  }
}

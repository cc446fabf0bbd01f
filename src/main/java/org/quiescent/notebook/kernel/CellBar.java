package org.quiescent.notebook.kernel;

import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.quiescent.report.Html;
import org.quiescent.support.Progress;

/** A progress bar among a cell's outputs. Hidden, it is an empty output. */
final class CellBar implements Progress.Bar {
  private static final Set<CellBar> SHOWING = ConcurrentHashMap.newKeySet();

  private final Host host;
  private final String id = UUID.randomUUID().toString();
  private boolean hidden;

  CellBar(Host host) {
    this.host = host;
  }

  /** Hides every bar for good. An interrupted cell can send nothing by the time its work stops. */
  static void hideAll() {
    SHOWING.forEach(CellBar::hide);
  }

  @Override
  public synchronized void show(String label, double fraction) {
    if (hidden) {
      return;
    }
    boolean known = !Double.isNaN(fraction);
    long percent = Math.round(100 * fraction);
    String text = known ? label + ": " + percent + "%" : label;
    String bar = known ? "<progress max=\"100\" value=\"" + percent + "\">" : "<progress>";
    String html = bar + "</progress> " + Html.escape(text);
    Map<String, String> bundle = Map.of("text/plain", text, "text/html", html);
    if (SHOWING.add(this)) {
      host.display(id, bundle);
    } else {
      host.update(id, bundle);
    }
  }

  @Override
  public synchronized void hide() {
    hidden = true;
    if (SHOWING.remove(this)) {
      host.update(id, Map.of("text/plain", ""));
    }
  }
}

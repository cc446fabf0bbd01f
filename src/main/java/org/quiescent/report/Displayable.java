package org.quiescent.report;

import java.util.Map;

/** A value that can show itself in a notebook. */
public interface Displayable {
  /**
   * The forms of this value, from MIME type to content. There is always {@code text/plain}, and
   * {@code image/png} is in base64.
   */
  Map<String, String> mimeBundle();
}

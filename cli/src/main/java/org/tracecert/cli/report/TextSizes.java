package org.tracecert.cli.report;

import org.graphper.api.attributes.FontStyle;
import org.graphper.def.FlatPoint;
import org.graphper.layout.FontSelector;
import org.graphper.layout.MeasureText;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the size of labels for the layout library, which finds this class as a service. Its own
 * way asks the installed fonts: a server may have none, and the reader's browser has others. The
 * estimates suit a wide sans-serif font.
 */
public final class TextSizes implements MeasureText, FontSelector {
  private static final String FONT = "sans-serif";
  private static final double LINE_HEIGHT = 1.25;

  /** The library takes the service with the lowest order, and its own start at 0. */
  @Override
  public int order() {
    return -1;
  }

  @Override
  public boolean envSupport() {
    return true;
  }

  @Override
  public String defaultFont() {
    return FONT;
  }

  @Override
  public boolean exists(String font) {
    return FONT.equals(font);
  }

  @Override
  public boolean fontSupport(String font, char c) {
    return exists(font);
  }

  @Override
  public String findFirstSupportFont(char c) {
    return FONT;
  }

  @Override
  public FlatPoint measure(@Nullable String text, String font, double size, FontStyle... styles) {
    if (text == null) {
      return new FlatPoint(0, 0);
    }
    double width =
        text.lines()
            .mapToDouble(line -> line.codePoints().mapToDouble(TextSizes::width).sum())
            .max()
            .orElse(0);
    return new FlatPoint(size * LINE_HEIGHT * (double) text.lines().count(), size * width);
  }

  /** As a multiple of the font's size. */
  private static double width(int c) {
    if (" !'(),./:;I[\\]fijlrt|".indexOf(c) >= 0) {
      return 0.38;
    }
    if (c > 0x2000 || "%@MWmw".indexOf(c) >= 0) {
      return 1;
    }
    return Character.isUpperCase(c) || "#&+<=>^~".indexOf(c) >= 0 ? 0.78 : 0.64;
  }
}

package dev.trough.analysis.report.plot;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.function.IntBinaryOperator;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * A bitmap inside an SVG.
 *
 * @param argb the colour at a column and a row, counted from the top left
 */
record Raster(int columns, int rows, IntBinaryOperator argb) {
  void drawSmooth(Svg svg, Box box) {
    draw(svg, box, "auto");
  }

  void drawBlocky(Svg svg, Box box) {
    draw(svg, box, "pixelated");
  }

  private void draw(Svg svg, Box box, String rendering) {
    svg.add(
        "<image x='%s' y='%s' width='%s' height='%s' preserveAspectRatio='none'"
            + " style='image-rendering:%s' href='data:image/png;base64,%s'/>",
        box.left(),
        box.top(),
        box.width(),
        box.height(),
        rendering,
        Base64.getEncoder().encodeToString(png()));
  }

  private byte[] png() {
    BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_ARGB);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        image.setRGB(column, row, argb.applyAsInt(column, row));
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return bytes.toByteArray();
  }
}

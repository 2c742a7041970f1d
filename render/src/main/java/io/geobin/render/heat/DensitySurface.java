package io.geobin.render.heat;

import io.geobin.render.feature.ProjectedFeatures;
import io.geobin.render.paint.Canvas;
import io.geobin.render.paint.Colours;
import io.geobin.render.paint.PixelBuffer;
import io.geobin.render.view.Viewport;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A kernel density estimate over a viewport.
 *
 * <p>Event weights are distributed bilinearly onto a lattice whose spacing is a fraction of the
 * kernel's width. The lattice is convolved with the kernel, and then interpolated at each pixel.
 * The cost is therefore proportional to events plus pixels, not to their product. The lattice is
 * aligned to projected coordinates, not to the viewport, so adjacent tiles match. An instance does
 * not change after construction.
 */
public final class DensitySurface {
  private static final float[] EMPTY = {};

  private final Viewport view;
  private final double step;

  /** The pixel position of the first lattice node. */
  private final double left;

  private final double top;
  private final int columns;
  private final float[][] rows;

  /** Computes the surface for a canvas with the given pixel {@code ratio}. */
  public DensitySurface(
      ProjectedFeatures events,
      IntToDoubleFunction weights,
      DensityKernel kernel,
      Viewport view,
      int ratio) {
    // If the lattice would be finer than the device pixels, sum the kernels exactly instead.
    boolean exact = kernel.step() < 1.0 / ratio;
    this.view = view;
    step = exact ? 1.0 / ratio : kernel.step();
    left = exact ? step / 2 : firstNode(view.pixelX(0));
    top = exact ? step / 2 : firstNode(view.pixelY(0));
    columns = (int) ((view.width() - left) / step) + 2;
    int height = (int) ((view.height() - top) / step) + 2;
    rows =
        exact
            ? sumExactly(events, weights, kernel, height)
            : sumByConvolution(events, weights, kernel, height);
  }

  /** Returns the last node at or before pixel 0, on a lattice through {@code origin}. */
  private double firstNode(double origin) {
    return origin - Math.ceil(origin / step) * step;
  }

  private float[][] sumExactly(
      ProjectedFeatures events, IntToDoubleFunction weights, DensityKernel kernel, int height) {
    float[][] sums = emptyRows(height);
    double radius = kernel.radius() / step;
    boolean separable = kernel instanceof DensityKernel.Gaussian;
    double[] across = new double[columns];
    events.forEachVisible(
        view,
        kernel.radius(),
        event -> {
          double x = (event.x() - left) / step;
          double y = (event.y() - top) / step;
          double weight = weights.applyAsDouble(event.row());
          int first = Math.max(0, (int) (x - radius));
          int last = (int) Math.min(columns - 1, x + radius);
          for (int i = first; i <= last; i++) {
            across[i] = kernel.valueAt((i - x) * step, 0);
          }
          for (int j = Math.max(0, (int) (y - radius));
              j <= Math.min(height - 1, y + radius);
              j++) {
            float[] row = row(sums, j, columns);
            double down = kernel.valueAt(0, (j - y) * step) / kernel.peak();
            for (int i = first; i <= last; i++) {
              row[i] +=
                  (float)
                      (weight
                          * (separable
                              ? across[i] * down
                              : kernel.valueAt((i - x) * step, (j - y) * step)));
            }
          }
        });
    return sums;
  }

  private float[][] sumByConvolution(
      ProjectedFeatures events, IntToDoubleFunction weights, DensityKernel kernel, int height) {
    int margin = KernelConvolution.radius(kernel, step);
    int width = columns + 2 * margin;
    float[][] nodes = emptyRows(height + 2 * margin);
    events.forEachVisible(
        view,
        (margin + 2) * step,
        event -> {
          double x = (event.x() - left) / step + margin;
          double y = (event.y() - top) / step + margin;
          if (x >= 0 && y >= 0 && x < width - 1 && y < nodes.length - 1) {
            double weight = weights.applyAsDouble(event.row());
            double down = y - (int) y;
            addBilinear(row(nodes, (int) y, width), x, weight * (1 - down));
            addBilinear(row(nodes, (int) y + 1, width), x, weight * down);
          }
        });
    return new KernelConvolution(kernel, step, columns).apply(nodes);
  }

  private static void addBilinear(float[] row, double x, double weight) {
    int column = (int) x;
    row[column] += (float) (weight * (column + 1 - x));
    row[column + 1] += (float) (weight * (x - column));
  }

  static float[][] emptyRows(int count) {
    float[][] rows = new float[count][];
    Arrays.fill(rows, EMPTY);
    return rows;
  }

  /** Returns a writable row, and allocates it if it was empty. */
  static float[] row(float[][] rows, int y, int width) {
    if (rows[y].length == 0) {
      rows[y] = new float[width];
    }
    return rows[y];
  }

  /** Returns a quantile of the positive densities, or NaN if there are none. */
  public double quantile(double fraction) {
    return PositiveQuantile.of(rows, fraction);
  }

  /**
   * Paints the surface, mapping densities from {@code min} to {@code max} linearly onto {@code
   * ramp}.
   */
  public void paint(Canvas canvas, double min, double max, int[] ramp) {
    PixelBuffer pixelBuffer = canvas.pixelBuffer();
    var palette =
        new Palette(
            IntStream.of(ramp).map(PixelBuffer::premultiply).toArray(),
            (float) min,
            (float) (ramp.length / (max - min)));
    var values = new RowInterpolator(pixelBuffer.width(), canvas.ratio());
    for (int y = 0; y < pixelBuffer.height(); y++) {
      float[] line = values.line(y);
      int offset = y * line.length;
      NonZeroSpans.Visitor painter =
          (from, to) -> palette.paint(line, from, to, pixelBuffer, offset);
      if (palette.colour(0) == Colours.TRANSPARENT) {
        NonZeroSpans.forEach(line, 0, painter);
      } else {
        painter.visit(0, line.length);
      }
    }
  }

  /** Premultiplied colours, of which the first is at {@code floor}, and {@code gain} per unit. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Palette(int[] colours, float floor, float gain) {
    int colour(float density) {
      return colours[Math.max(0, Math.min(colours.length - 1, (int) ((density - floor) * gain)))];
    }

    void paint(float[] line, int from, int to, PixelBuffer target, int offset) {
      for (int x = from; x < to; x++) {
        int premultiplied = colour(line[x]);
        if (premultiplied != 0) {
          target.blend(offset + x, premultiplied);
        }
      }
    }
  }

  /** Interpolates the lattice bilinearly at device pixels, one row at a time from the top. */
  private final class RowInterpolator {
    private final int ratio;
    private final int[] nodes;
    private final float[] fractions;

    /** For each node, the first pixel at or after it. */
    private final int[] firstPixels = new int[columns + 1];

    private final float[] line;
    private float[] upper;
    private float[] lower;
    private int upperRow = -2;

    RowInterpolator(int width, int ratio) {
      this.ratio = ratio;
      nodes = new int[width];
      fractions = new float[width];
      line = new float[width];
      upper = new float[width];
      lower = new float[width];
      for (int x = 0; x < width; x++) {
        double at = Math.max(0, ((x + 0.5) / ratio - left) / step);
        nodes[x] = (int) at;
        fractions[x] = (float) (at - nodes[x]);
      }
      for (int node = 0, x = 0; node < firstPixels.length; node++) {
        while (x < width && nodes[x] < node) {
          x++;
        }
        firstPixels[node] = x;
      }
    }

    float[] line(int y) {
      double at = Math.max(0, ((y + 0.5) / ratio - top) / step);
      int row = (int) at;
      if (row != upperRow) {
        float[] spare = upper;
        upper = row == upperRow + 1 ? lower : interpolateRow(rows[row], lower);
        lower = interpolateRow(rows[row + 1], spare);
        upperRow = row;
      }
      mix(upper, lower, (float) (at - row), line);
      return line;
    }

    private float[] interpolateRow(float[] row, float[] into) {
      Arrays.fill(into, 0);
      NonZeroSpans.forEach(
          row, 1, (from, to) -> interpolate(row, firstPixels[from], firstPixels[to], into));
      return into;
    }

    private void interpolate(float[] row, int from, int to, float[] into) {
      for (int x = from; x < to; x++) {
        into[x] = row[nodes[x]] + (row[nodes[x] + 1] - row[nodes[x]]) * fractions[x];
      }
    }

    private static void mix(float[] from, float[] to, float fraction, float[] into) {
      for (int x = 0; x < into.length; x++) {
        into[x] = from[x] + (to[x] - from[x]) * fraction;
      }
    }
  }
}

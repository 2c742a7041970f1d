package io.geobin.render.heat;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Selects a quantile of a lattice's positive values, from every second row and column. Positive
 * floats have the order of their bits, so two histograms find a rank without a sort.
 */
final class PositiveQuantile {
  private static final int SKIP = -1;

  private PositiveQuantile() {}

  /** Returns NaN if no value is positive. */
  static double of(float[][] rows, double fraction) {
    int[] highHalves = histogram(rows, bits -> bits >>> 16);
    int positive = IntStream.of(highHalves).sum();
    if (positive == 0) {
      return Double.NaN;
    }
    int rank = (int) (fraction * (positive - 1));
    int high = bucketOf(rank, highHalves);
    int[] lowHalves = histogram(rows, bits -> bits >>> 16 == high ? bits & 0xffff : SKIP);
    int low = bucketOf(rank - Arrays.stream(highHalves, 0, high).sum(), lowHalves);
    return Float.intBitsToFloat(high << 16 | low);
  }

  private static int[] histogram(float[][] rows, IntUnaryOperator bucketOfBits) {
    int[] counts = new int[1 << 16];
    for (int y = 0; y < rows.length; y += 2) {
      for (int x = 0; x < rows[y].length; x += 2) {
        int bucket =
            rows[y][x] > 0 ? bucketOfBits.applyAsInt(Float.floatToRawIntBits(rows[y][x])) : SKIP;
        if (bucket != SKIP) {
          counts[bucket]++;
        }
      }
    }
    return counts;
  }

  private static int bucketOf(int rank, int[] counts) {
    int bucket = 0;
    for (int upTo = counts[0]; upTo <= rank; upTo += counts[bucket]) {
      bucket++;
    }
    return bucket;
  }
}

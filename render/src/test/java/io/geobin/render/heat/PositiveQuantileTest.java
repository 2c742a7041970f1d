package io.geobin.render.heat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PositiveQuantileTest {
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.99, 1})
  void itEqualsTheRankInASortedList(double fraction) {
    var random = new Random(1);
    float[][] rows = new float[5][4000];
    var positive = new ArrayList<Float>();
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        rows[y][x] = (float) Math.pow(random.nextInt(3000) - 500, 3);
        if (x % 2 == 0 && y % 2 == 0 && rows[y][x] > 0) {
          positive.add(rows[y][x]);
        }
      }
    }
    positive.sort(null);

    assertThat(PositiveQuantile.of(rows, fraction))
        .isEqualTo(positive.get((int) (fraction * (positive.size() - 1))).doubleValue());
  }

  @Test
  void withNoPositiveValueItIsNaN() {
    assertThat(PositiveQuantile.of(new float[][] {{0, 1, -1}, {}}, 0.5)).isNaN();
  }
}

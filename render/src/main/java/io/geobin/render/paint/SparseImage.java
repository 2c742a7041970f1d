package io.geobin.render.paint;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The pixels of a mostly transparent image, which can be composited quickly. Immutable. */
public final class SparseImage {
  private final int[] indexes;
  private final int[] colours;

  public SparseImage(PixelBuffer image) {
    int[] pixels = image.pixels();
    var visible = new IntArrayList();
    for (int index = 0; index < pixels.length; index++) {
      if (pixels[index] != 0) {
        visible.add(index);
      }
    }
    indexes = visible.toIntArray();
    colours = Arrays.stream(indexes).map(index -> pixels[index]).toArray();
  }

  /** Composites the image over a buffer of the same size. */
  public void paint(PixelBuffer target) {
    for (int i = 0; i < indexes.length; i++) {
      target.blend(indexes[i], colours[i]);
    }
  }
}

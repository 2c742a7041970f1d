package io.geobin.aggregate;

import io.geobin.frame.Bins;
import io.geobin.frame.Frame;
import io.geobin.grid.Grid;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * Merges one level of stored frames into groups, as SQL's {@code GROUP BY} does: by the kept
 * categories, and optionally by cell. Not thread-safe.
 */
public final class GroupMerger {
  /**
   * The finished groups, by cell and then by combination.
   *
   * @param bins a row for each group; a cell may repeat, and is 0 unless the groups are by cell
   * @param combination the combination of a row
   */
  public record Groups(Bins bins, IntToLongFunction combination) {}

  private final Aggregator aggregator;
  private final Grid grid;
  private final CellTable table;
  private final RowMerger rows;
  private final boolean hasRowForEachCell;
  private final Set<String> exceededLimits = new TreeSet<>();

  public GroupMerger(Aggregator aggregator, int level, RowSelector selector, boolean byCell) {
    int levelIndex = aggregator.binning.storedLevels().indexOf(level);
    this.aggregator = aggregator;
    grid = aggregator.grids.get(levelIndex);
    table = aggregator.statistics.newTable();
    rows = new RowMerger(aggregator, levelIndex, table, selector, byCell);
    hasRowForEachCell = byCell && selector.keptCategories() == 0;
  }

  public Grid grid() {
    return grid;
  }

  /** Describes each limit that has left a drained group without a statistic. */
  public Set<String> exceededLimits() {
    return Collections.unmodifiableSet(exceededLimits);
  }

  public void add(Frame frame) {
    rows.add(frame);
  }

  /**
   * Returns the groups so far, and starts anew. They have hot spot fields only if they are cells.
   */
  public Groups drain() {
    int[] order = table.sortedRows(row -> true);
    Bins bins = aggregator.statistics.finishRows(grid.level(), table, order);
    long[] combinations = IntStream.of(order).mapToLong(table::combination).toArray();
    aggregator.statistics.reportExceededLimits(table, exceededLimits::add);
    table.clear();
    return new Groups(
        hasRowForEachCell ? HotSpotFieldAppender.add(aggregator.binning, grid, bins) : bins,
        row -> combinations[row]);
  }
}

package io.geobin.versioning;

import io.geobin.edit.NewestVersion;
import io.geobin.event.EventId;
import io.geobin.serialization.Codecs;
import io.geobin.spec.PipelineSpec;
import io.geobin.window.PaneFinder;
import io.geobin.window.WindowScheme;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.runtime.state.CheckpointableKeyedStateBackend;
import org.apache.flink.runtime.state.KeyGroupRange;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;

/**
 * The newest version of each id, in keyed state.
 *
 * <p>Flink's key is a <i>bucket</i> of ids, so that ids can be scanned a few at a time. That is how
 * they expire: a timer for each id would double the writes. Each bucket is scanned once in a
 * quarter of the allowed lateness, and an entry that has expired since is treated as absent.
 */
final class IdStore {
  private static final int BUCKET_BITS = 12;
  private static final long MIN_SCAN_INTERVAL_MS = 60_000;

  private final AbstractStreamOperator<?> operator;
  private final MapState<EventId, NewestVersion> entries;
  private final IdFilter filter = new IdFilter();
  private final PaneFinder panes;
  private final boolean expires;
  private final long scanInterval;

  /** This subtask's buckets, and the expiry at which each was last scanned. */
  final int[] buckets;

  private final long[] scannedAt;
  private int nextToScan;
  private long expiry;

  /** The start of the first pane that has not expired. */
  private long firstLiveTime;

  IdStore(
      AbstractStreamOperator<?> operator, PipelineSpec pipeline, boolean restored, long expiry) {
    this.operator = operator;
    entries =
        operator
            .getKeyedStateStore()
            .getMapState(
                new MapStateDescriptor<>(
                    "ids", Codecs.EVENT_ID.serializer(), Codecs.NEWEST_VERSION.serializer()));
    panes = new PaneFinder(WindowScheme.of(pipeline));
    expires = pipeline.window().expires();
    scanInterval = Math.max(MIN_SCAN_INTERVAL_MS, pipeline.window().lateness().toMillis() / 4);
    KeyGroupRange own =
        ((CheckpointableKeyedStateBackend<?>) operator.getKeyedStateBackend()).getKeyGroupRange();
    int groups = operator.getRuntimeContext().getTaskInfo().getMaxNumberOfParallelSubtasks();
    buckets =
        IntStream.range(0, 1 << BUCKET_BITS)
            .filter(
                bucket -> own.contains(KeyGroupRangeAssignment.assignToKeyGroup(bucket, groups)))
            .toArray();
    if (!restored) {
      IntStream.of(buckets).forEach(filter::clear);
    }
    scannedAt = new long[buckets.length];
    Arrays.fill(scannedAt, Long.MIN_VALUE);
    // It holds even if the lateness has become unlimited, as expired windows stay expired.
    this.expiry = expiry;
    firstLiveTime = expiry == Long.MIN_VALUE ? expiry : panes.at(expiry).start();
  }

  static int bucketOf(EventId id) {
    return (int) (id.high() >>> (Long.SIZE - BUCKET_BITS));
  }

  long expiry() {
    return expiry;
  }

  /** Also makes the id's bucket the current key, which {@link #put} relies on. */
  NewestVersion get(EventId id) throws Exception {
    int bucket = bucketOf(id);
    operator.setCurrentKey(bucket);
    NewestVersion entry = filter.mayContain(bucket, id) ? entries.get(id) : null;
    return entry == null || entry.time() < firstLiveTime ? NewestVersion.ABSENT : entry;
  }

  void put(EventId id, NewestVersion entry) throws Exception {
    if (entry.isEmpty()) {
      entries.remove(id);
    } else {
      entries.put(id, entry);
      filter.add(bucketOf(id), id);
    }
  }

  /** Also makes the bucket the current key. */
  Iterable<NewestVersion> entriesOf(int bucket) throws Exception {
    operator.setCurrentKey(bucket);
    return entries.values();
  }

  /** Sets the expiry watermark. */
  void advance(long to) {
    if (expires && to > expiry) {
      expiry = to;
      firstLiveTime = to == Long.MAX_VALUE ? to : panes.at(to).start();
    }
  }

  /**
   * Removes expired entries from the buckets that are due, for about {@code nanos} at most.
   *
   * @param streamTime becomes the time of entries that have none
   */
  void removeExpired(long streamTime, long nanos) throws Exception {
    long deadline = System.nanoTime() + nanos;
    while (buckets.length > 0
        && scannedAt[nextToScan] + scanInterval <= expiry
        && System.nanoTime() - deadline < 0) {
      int bucket = buckets[nextToScan];
      operator.setCurrentKey(bucket);
      filter.clear(bucket);
      for (var each = entries.iterator(); each.hasNext(); ) {
        Map.Entry<EventId, NewestVersion> entry = each.next();
        if (entry.getValue().time() < firstLiveTime) {
          each.remove();
          continue;
        }
        filter.add(bucket, entry.getKey());
        if (entry.getValue().time() == NewestVersion.UNKNOWN_TIME) {
          entry.setValue(entry.getValue().withTime(Math.max(streamTime, firstLiveTime)));
        }
      }
      scannedAt[nextToScan] = expiry;
      nextToScan = (nextToScan + 1) % buckets.length;
    }
  }
}

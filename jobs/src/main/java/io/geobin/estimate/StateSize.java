package io.geobin.estimate;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geobin.aggregate.PaneAggregate;
import io.geobin.aggregate.PublishedRevisions;
import io.geobin.edit.EventCodec;
import io.geobin.edit.NewestVersion;
import io.geobin.event.Event;
import io.geobin.event.EventId;
import io.geobin.event.EventVersion;
import io.geobin.frame.Bins;
import io.geobin.frame.Frame;
import io.geobin.frame.FrameCodec;
import io.geobin.spec.OutputSpec;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorOutputStream;

/**
 * The bytes that panes and windows take in RocksDB. Values are serialized as the operators do, in
 * the order of their keys, and compressed in blocks as RocksDB does.
 */
final class StateSize {
  private static final int BLOCK_BYTES = 4096;

  /** The compression ratio is measured on this many blocks. */
  private static final int MAX_BLOCKS = 32;

  /** An entry's compressed key and sequence number, with its share of the index and filter. */
  private static final int ENTRY_BYTES = 14;

  private StateSize() {}

  /** Returns the mean size of a pane: one aggregate for each shard. */
  static double ofPane(TrialWindows panes) throws IOException {
    var aggregates = new ColumnFamily();
    for (TrialWindows.Trial trial : panes.trials()) {
      for (var shard : trial.shards().entrySet()) {
        PaneAggregate.write(aggregates.newEntry(shard.getKey()), shard.getValue());
      }
    }
    return aggregates.bytes(panes.cellGrowth()) / panes.trials().size();
  }

  /** Returns the mean size of a window: each shard's timer, published revisions and frame part. */
  static double ofWindow(TrialWindows windows, OutputSpec output) throws IOException {
    var revisions = new ColumnFamily();
    var parts = new ColumnFamily();
    double smallEntries = 0;
    for (TrialWindows.Trial trial : windows.trials()) {
      // The assembler has a timer and a revision number.
      smallEntries += trial.parts().size() + (output.store() == null ? 0 : 2);
      for (var part : trial.parts().entrySet()) {
        if (output.topics() != null) {
          PublishedRevisions.write(revisions.newEntry(part.getKey()), published(part.getValue()));
        }
        if (output.store() != null) {
          FrameCodec.write(parts.newEntry(0), part.getValue());
        }
      }
    }
    return (smallEntries * ENTRY_BYTES
            + revisions.bytes(windows.binGrowth())
            + parts.bytes(windows.frameGrowth()))
        / windows.trials().size();
  }

  /** Returns the mean size of an id, with its event and a version that is the event's time. */
  static double ofId(List<Event> events) throws IOException {
    var ids = new ColumnFamily();
    for (Event event : events) {
      EventId id = EventId.of(Double.toString(ids.entries).getBytes(UTF_8));
      DataOutputStream entry = ids.newEntry(id.hashCode());
      EventId.write(entry, id);
      NewestVersion.write(
          entry,
          new NewestVersion(
              new EventVersion(event.time, 0), event.time, 0, EventCodec.encode(event)));
    }
    return ids.bytes(1) / events.size();
  }

  private static PublishedRevisions published(Frame part) {
    var published = new PublishedRevisions();
    for (int level = 0; level < part.levels().size(); level++) {
      Bins bins = part.levels().get(level);
      for (int row = 0; row < bins.size(); row++) {
        published.record(level, bins.cell(row), bins.count(row));
      }
    }
    return published;
  }

  /** The values of one kind of state, sorted by key and then by time. */
  private static final class ColumnFamily {
    private final Map<Integer, ByteArrayOutputStream> valuesByKey = new TreeMap<>();
    private double entries;

    DataOutputStream newEntry(int key) {
      entries++;
      return new DataOutputStream(
          valuesByKey.computeIfAbsent(key, k -> new ByteArrayOutputStream()));
    }

    double bytes(double growth) throws IOException {
      var all = new ByteArrayOutputStream();
      for (ByteArrayOutputStream values : valuesByKey.values()) {
        values.writeTo(all);
      }
      return entries * ENTRY_BYTES + compressedSize(all.toByteArray()) * growth;
    }
  }

  private static double compressedSize(byte[] values) throws IOException {
    var compressed = new ByteArrayOutputStream();
    int measured = 0;
    int step = Math.max(BLOCK_BYTES, values.length / MAX_BLOCKS);
    for (int from = 0; from < values.length; from += step) {
      int length = Math.min(BLOCK_BYTES, values.length - from);
      try (var lz4 = new BlockLZ4CompressorOutputStream(compressed)) {
        lz4.write(values, from, length);
      }
      measured += length;
    }
    return (double) values.length * compressed.size() / Math.max(1, measured);
  }
}

package io.geobin.versioning;

import io.geobin.edit.EventChange;
import io.geobin.edit.NewestVersion;
import io.geobin.event.EventId;
import io.geobin.event.RequiredFields;
import io.geobin.lifecycle.FatalErrors;
import io.geobin.lifecycle.Initializer;
import io.geobin.record.ExpiryWatermark;
import io.geobin.record.SourceElement;
import io.geobin.serialization.Codecs;
import io.geobin.spec.JobSpec;
import io.geobin.spec.PipelineSpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.event.WatermarkEvent;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Keeps the newest version of each event, and passes on the events that count.
 *
 * <p>On a stream, a change retracts the old event and adds the new one at once. A bounded input
 * publishes nothing before its end, so its events are emitted only then, and need no retractions.
 *
 * <p>Changes are applied in batches sorted by id, because RocksDB is faster with keys in order. The
 * sort is stable, so the records of one partition keep their order. A batch is applied before any
 * watermark or barrier is forwarded, so it is never part of the state. In particular, an event is
 * retracted before the expiry of its window reaches the later stages, or never.
 */
public final class ResolveVersions extends AbstractStreamOperator<SourceElement>
    implements OneInputStreamOperator<SourceElement, SourceElement> {
  private static final long serialVersionUID = 1;
  private static final int MAX_BATCH_BYTES = 16 << 20;
  private static final int BYTES_PER_CHANGE = 120;
  private static final long MAX_WAIT_MS = 200;
  private static final long MIN_SCAN_NANOS = 20_000_000;

  private final PipelineSpec pipeline;
  private final RequiredFields fields;
  private final boolean streaming;
  private transient BroadcastState<String, Long> savedExpiry;
  private transient IdStore ids;
  private transient EventLayouts layouts;

  /** Whether a bounded input's events of the current bucket have been emitted. */
  private transient ValueState<Boolean> emitted;

  private transient List<EventChange> batch;
  private transient int batchBytes;
  private transient long watermark;

  /**
   * The time spent on batches since the last scan. A scan may take as long, so that it keeps up.
   */
  private transient long busyNanos;

  ResolveVersions(PipelineSpec pipeline, RequiredFields fields, boolean streaming) {
    this.pipeline = pipeline;
    this.fields = fields;
    this.streaming = streaming;
  }

  /** Returns {@code elements} itself if the job has no {@code events.id}. */
  public static DataStream<SourceElement> byId(
      DataStream<SourceElement> elements, JobSpec job, RequiredFields fields) {
    if (job.events().identity() == null) {
      return elements;
    }
    return elements
        .keyBy(
            element ->
                element instanceof SourceElement.Changed changed
                    ? IdStore.bucketOf(changed.change().id())
                    : 0,
            Types.INT)
        .transform(
            "resolve versions",
            Codecs.SOURCE_ELEMENT.typeInfo(),
            new ResolveVersions(job.pipeline(), fields, !job.source().bounded()))
        .uid("resolve-versions")
        .setParallelism(elements.getParallelism());
  }

  @Initializer
  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    // Not union state, with which Flink takes no checkpoint after one subtask has finished.
    savedExpiry =
        context
            .getOperatorStateStore()
            .getBroadcastState(new MapStateDescriptor<>("expiry", Types.STRING, Types.LONG));
    ids =
        new IdStore(
            this,
            pipeline,
            context.isRestored(),
            Objects.requireNonNullElse(savedExpiry.get(""), Long.MIN_VALUE));
    layouts = new EventLayouts(context, fields);
    // A stream's earlier panes drop such a layer, but a bounded input has not filled any pane yet.
    if (!streaming && layouts.lacksFields()) {
      throw FatalErrors.ofState("a map needs a field that the earlier records were read without");
    }
    emitted = getKeyedStateStore().getState(new ValueStateDescriptor<>("emitted", Types.BOOLEAN));
    batch = new ArrayList<>();
    watermark = Long.MIN_VALUE;
  }

  @Override
  public void open() {
    if (streaming) {
      applyPeriodically();
    }
  }

  @Override
  public void processElement(StreamRecord<SourceElement> element) throws Exception {
    if (element.getValue() instanceof SourceElement.Changed changed) {
      batch.add(changed.change());
      batchBytes += BYTES_PER_CHANGE + changed.change().event().length;
      if (batchBytes >= MAX_BATCH_BYTES) {
        applyBatch();
      }
    } else {
      output.collect(element);
    }
  }

  @Override
  public void processWatermark(Watermark mark) throws Exception {
    applyBatch();
    watermark = mark.getTimestamp();
    if (!streaming && watermark == Long.MAX_VALUE) {
      emitAll();
    }
    super.processWatermark(mark);
  }

  @Override
  public void processWatermark(WatermarkEvent event) throws Exception {
    applyBatch();
    if (streaming) {
      ExpiryWatermark.timeOf(event).ifPresent(ids::advance);
    }
    super.processWatermark(event);
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpointId) throws Exception {
    applyBatch();
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    savedExpiry.put("", ids.expiry());
  }

  private void applyPeriodically() {
    var timers = getProcessingTimeService();
    var unused =
        timers.registerTimer(
            timers.getCurrentProcessingTime() + MAX_WAIT_MS,
            time -> {
              applyBatch();
              ids.removeExpired(watermark, Math.max(MIN_SCAN_NANOS, busyNanos));
              busyNanos = 0;
              applyPeriodically();
            });
  }

  private void applyBatch() throws Exception {
    if (batch.isEmpty()) {
      return;
    }
    long started = System.nanoTime();
    batch.sort(Comparator.comparing(EventChange::id));
    long binned = 0;
    long upserts = 0;
    long deletions = 0;
    for (int next = 0; next < batch.size(); ) {
      EventId id = batch.get(next).id();
      NewestVersion before = ids.get(id);
      NewestVersion after = before;
      for (; next < batch.size() && batch.get(next).id().equals(id); next++) {
        EventChange change = batch.get(next);
        after = after.after(change, layouts.current);
        upserts += change.kind() == EventChange.Kind.UPSERT ? 1 : 0;
        deletions += change.kind() == EventChange.Kind.DELETE ? 1 : 0;
      }
      binned += (after.isCounted() ? 1 : 0) - (before.isCounted() ? 1 : 0);
      replace(id, before, after);
    }
    batch.clear();
    batchBytes = 0;
    busyNanos += System.nanoTime() - started;
    // Every upsert that is not counted now has been superseded.
    emit(new SourceElement.Resolved(binned, upserts - binned, deletions));
  }

  private void replace(EventId id, NewestVersion before, NewestVersion after) throws Exception {
    boolean sameEvent = after.countsSameAs(before);
    if (!sameEvent || !after.version().equals(before.version())) {
      ids.put(id, after);
    }
    if (streaming && !sameEvent) {
      if (before.isCounted()) {
        emit(new SourceElement.Retracted(layouts.decode(before)));
      }
      if (after.isCounted()) {
        emit(new SourceElement.Accepted(layouts.decode(after)));
      }
    }
  }

  private void emitAll() throws Exception {
    for (int bucket : ids.buckets) {
      Iterable<NewestVersion> entries = ids.entriesOf(bucket);
      if (emitted.value() == null) {
        for (NewestVersion entry : entries) {
          if (entry.isCounted()) {
            emit(new SourceElement.Accepted(layouts.decode(entry)));
          }
        }
        emitted.update(true);
      }
    }
  }

  private void emit(SourceElement element) {
    output.collect(new StreamRecord<>(element));
  }
}

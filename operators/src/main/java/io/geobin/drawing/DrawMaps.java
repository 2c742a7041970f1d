package io.geobin.drawing;

import static java.util.Objects.requireNonNull;

import io.geobin.lifecycle.FinalCheckpointDetector;
import io.geobin.lifecycle.Initializer;
import io.geobin.message.Json;
import io.geobin.message.Manifest;
import io.geobin.message.TopicMessage;
import io.geobin.monitoring.JobProgress;
import io.geobin.monitoring.ResourceMonitor;
import io.geobin.record.ReadPhaseWatermark;
import io.geobin.record.ShardKeys;
import io.geobin.record.StageBacklog;
import io.geobin.record.StorageUpdate;
import io.geobin.record.StyledFrame;
import io.geobin.serialization.Codecs;
import io.geobin.spec.CalendarDuration;
import io.geobin.spec.JobSpec;
import io.geobin.spec.OutputSpec;
import io.geobin.spec.StoreSpec;
import io.geobin.spec.WindowSpec;
import io.geobin.state.StateCache;
import io.geobin.watermark.ReadPhase;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.event.WatermarkEvent;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.IOUtils;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Draws and uploads frames in the background, and emits their manifests.
 *
 * <p>A frame is kept in keyed state from its arrival until its manifest is emitted, and a newer
 * revision of the same window replaces it there. So a checkpoint never waits for drawing or
 * storage, a backlog of frames is on disk, and a superseded revision is not drawn. A window has at
 * most one revision in flight, which keeps its manifests in order.
 *
 * <p>While the source catches up, passed windows that need pictures wait, so that the newest map
 * comes first and late events in the backlog cause no second drawing. State and output are used
 * only on the task's thread, which polls the {@link DrawWorkers}.
 */
public final class DrawMaps extends AbstractStreamOperator<TopicMessage>
    implements OneInputStreamOperator<StyledFrame, TopicMessage> {
  private static final long serialVersionUID = 1;
  private static final ValueStateDescriptor<StyledFrame> PENDING =
      new ValueStateDescriptor<>("pending-frame", Codecs.STYLED_FRAME.serializer());
  private static final long POLL_MS = 5;
  private static final long REPORT_MS = 500;

  /** A stop draws for at most this long. What is left stays in the savepoint. */
  private static final long STOP_MS = 20_000;

  /** A job that never catches up draws its backlog when this many windows are waiting. */
  private static final int MAX_POSTPONED = 10_000;

  /** The same manifests, for storage. */
  public static final OutputTag<StorageUpdate> UPLOADED =
      new OutputTag<>("uploaded", Codecs.STORAGE_UPDATE.typeInfo());

  public static final OutputTag<StageBacklog> QUEUE_LENGTH =
      new OutputTag<>("queue-length", Codecs.STAGE_BACKLOG.typeInfo());

  private final JobSpec job;
  private final StoreSpec target;
  private transient StateCache<StyledFrame> pending;
  private transient DrawQueue queue;
  private transient DrawWorkers workers;
  private transient ResourceMonitor resources;
  private transient long retentionCutoff;
  private transient boolean catchingUp;
  private transient boolean pollScheduled;
  private transient long reportedLength;
  private transient long reportedAt;

  DrawMaps(JobSpec job, StoreSpec target) {
    this.job = job;
    this.target = target;
  }

  public static SingleOutputStreamOperator<TopicMessage> of(
      DataStream<StyledFrame> frames, JobSpec job, StoreSpec target) {
    WindowSpec window = job.window();
    return frames
        .keyBy(frame -> keyOf(frame.window().start(), window), Types.INT)
        .transform("draw maps", Codecs.MESSAGE.typeInfo(), new DrawMaps(job, target))
        .uid("draw-maps");
  }

  /** Consecutive windows go to different subtasks. Saved state is keyed by this. */
  static int keyOf(long start, WindowSpec window) {
    CalendarDuration step = window.every();
    return ShardKeys.keyOfSequence(
        step == null ? 0 : Math.round((double) start / (double) step.millis()));
  }

  @Initializer
  @Override
  public void open() throws Exception {
    pending = new StateCache<>(this, PENDING, frame -> frame.frame().size(), 0.03);
    queue = new DrawQueue();
    try (Stream<Tuple2<Object, Long>> restored =
        getKeyedStateBackend().getKeysAndNamespaces(PENDING.getName())) {
      restored.forEach(entry -> queue.add(entry.f1, false));
    }
    retentionCutoff = Long.MIN_VALUE;
    catchingUp = !job.source().bounded();
    workers =
        new DrawWorkers(
            job,
            target,
            SharedMaps.of(getRuntimeContext(), job.maps()),
            getMetricGroup().addGroup("geobin"));
    resources = ResourceMonitor.start(target);
    schedulePoll();
  }

  @Override
  public void processElement(StreamRecord<StyledFrame> element) throws Exception {
    StyledFrame frame = element.getValue();
    retentionCutoff = frame.retentionCutoff();
    pending.put(frame.window().start(), frame);
    queue.add(
        frame.window().start(),
        frame.role().current()
            && !frame.frame().revisionInfo().corrected()
            && !job.source().bounded());
    poll(false);
  }

  @Override
  public void processWatermark(WatermarkEvent event) throws Exception {
    ReadPhaseWatermark.phaseOf(event).ifPresent(phase -> catchingUp = phase != ReadPhase.LIVE);
    poll(false);
    super.processWatermark(event);
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpointId) throws Exception {
    if (FinalCheckpointDetector.isStopping(getContainingTask())) {
      drainUntil(now() + STOP_MS);
      JobProgress.reportUnpublished(getRuntimeContext(), length());
    }
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    pending.flush();
  }

  @Override
  public void finish() throws Exception {
    drainUntil(Long.MAX_VALUE);
  }

  @Override
  public void close() throws Exception {
    IOUtils.closeAll(workers, resources, super::close);
  }

  private void drainUntil(long deadline) throws Exception {
    poll(true);
    while (length() > 0 && now() < deadline) {
      if (Thread.interrupted()) {
        throw new InterruptedException("cancelled while drawing");
      }
      workers.await(POLL_MS);
      poll(true);
    }
  }

  private void poll(boolean draining) throws Exception {
    for (DrawWorkers.Result result : workers.takeFinished()) {
      emit(result);
    }
    boolean postponing =
        catchingUp && !draining && drawsPassedWindows() && queue.size() < MAX_POSTPONED;
    while (workers.hasCapacity()) {
      OptionalLong next = queue.take(!postponing, workers::isWorkingOn);
      if (next.isEmpty()) {
        break;
      }
      start(next.getAsLong());
    }
    reportLength();
    if (!draining && workers.size() > 0) {
      schedulePoll();
    }
  }

  private void start(long windowStart) throws Exception {
    StyledFrame frame = requireNonNull(select(windowStart));
    if (frame.window().end() <= Math.max(retentionCutoff, frame.retentionCutoff())) {
      pending.remove(windowStart);
    } else {
      workers.start(
          frame, frame.role().current() || job.output().pictures() == OutputSpec.Pictures.ALL);
    }
  }

  private void emit(DrawWorkers.Result result) throws Exception {
    Manifest manifest = result.manifest();
    long windowStart = result.frame().window().start();
    if (requireNonNull(select(windowStart)).frame().revisionInfo().revision()
        == manifest.revision()) {
      pending.remove(windowStart);
    }
    output.collect(
        new StreamRecord<>(new TopicMessage(manifest.windowStart(), Json.bytes(manifest))));
    output.collect(
        UPLOADED, new StreamRecord<>(new StorageUpdate.Uploaded(manifest, result.frame().role())));
  }

  /** Makes the window's key the current key, and returns its pending frame. */
  private @Nullable StyledFrame select(long windowStart) throws Exception {
    setCurrentKey(keyOf(windowStart, job.window()));
    return pending.get(windowStart);
  }

  private boolean drawsPassedWindows() {
    return job.output().pictures() == OutputSpec.Pictures.ALL && workers.hasMaps();
  }

  private void schedulePoll() {
    if (!pollScheduled) {
      pollScheduled = true;
      var unused =
          getProcessingTimeService()
              .registerTimer(
                  now() + POLL_MS,
                  time -> {
                    pollScheduled = false;
                    poll(false);
                  });
    }
  }

  private void reportLength() {
    if (length() != reportedLength && (length() == 0 || now() - reportedAt >= REPORT_MS)) {
      reportedLength = length();
      reportedAt = now();
      output.collect(
          QUEUE_LENGTH,
          new StreamRecord<>(
              new StageBacklog.Undrawn(
                  getRuntimeContext().getTaskInfo().getIndexOfThisSubtask(), reportedLength)));
    }
  }

  private long length() {
    return (long) queue.size() + workers.size();
  }

  private long now() {
    return getProcessingTimeService().getCurrentProcessingTime();
  }
}

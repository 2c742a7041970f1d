package io.geobin.publishing;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.geobin.config.UserException;
import io.geobin.drawing.SharedMaps;
import io.geobin.lifecycle.FatalErrors;
import io.geobin.lifecycle.FinalCheckpointDetector;
import io.geobin.lifecycle.Initializer;
import io.geobin.message.Backlog;
import io.geobin.message.Manifest;
import io.geobin.record.FrameRole;
import io.geobin.record.StorageUpdate;
import io.geobin.render.CompiledMaps;
import io.geobin.serialization.Codecs;
import io.geobin.serialization.JsonOperatorState;
import io.geobin.snapshot.ReplacementPolicy;
import io.geobin.spec.JobSpec;
import io.geobin.spec.StoreSpec;
import io.geobin.store.ObjectStore;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Makes snapshots visible in storage, with a two-phase commit.
 *
 * <p>The files of a snapshot are already uploaded when its manifest arrives. At a barrier, the
 * manifests that arrived are staged. When that checkpoint completes, they go to the {@link
 * BackgroundCommitter}. Storage has no transactions, so everything that is staged or still being
 * written is part of the state, and is written again after a restore. Only the last checkpoint of a
 * job waits for the applier.
 *
 * <p>A bounded input gives each window once, and complete. Repeating it gives the same result, so
 * its manifests are published as they arrive, and do not accumulate.
 */
public final class PublishSnapshots extends AbstractStreamOperator<StorageUpdate>
    implements OneInputStreamOperator<StorageUpdate, StorageUpdate> {
  private static final long serialVersionUID = 1;
  private static final int BOUNDED_BATCH = 500;

  /** Above this, the operator waits for storage, so that manifests cannot fill the heap. */
  private static final int MAX_UNFINISHED = 20_000;

  /**
   * The operator's state.
   *
   * @param written every window of a bounded input
   * @param newestClosedEnd null in version 1
   */
  record Saved(
      @JsonProperty("unpublished") PendingCommit unpublished,
      @JsonProperty("chores") CleanupQueue.Saved cleanup,
      @JsonProperty("written") Set<Long> written,
      @JsonProperty("watermark") long watermark,
      @JsonProperty("newestClosedEnd") @Nullable Long newestClosedEnd) {
    static final Saved NONE =
        new Saved(
            PendingCommit.NONE, new CleanupQueue.Saved(List.of()), Set.of(), Long.MIN_VALUE, null);
  }

  private final JobSpec job;
  private final StoreSpec target;
  private transient JsonOperatorState<Saved> state;
  private transient ObjectStore store;
  private transient BackgroundCommitter background;
  private transient CleanupQueue cleanup;

  private transient List<PendingCommit> arrived;
  private transient Map<Long, FrameRole> arrivedRoles;
  private transient NavigableMap<Long, CommitApplier.Batch> stagedByCheckpoint;
  private transient Set<Long> written;
  private transient Backlog backlog;
  private transient long watermark;
  private transient long newestClosedEnd;
  private transient volatile long publishedAt;

  PublishSnapshots(JobSpec job, StoreSpec target) {
    this.job = job;
    this.target = target;
  }

  public static void of(DataStream<StorageUpdate> updates, JobSpec job, StoreSpec target) {
    updates
        .transform(
            "publish to storage",
            Codecs.STORAGE_UPDATE.typeInfo(),
            new PublishSnapshots(job, target))
        .uid("publish-to-storage")
        .setParallelism(1);
  }

  @Initializer
  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    state = JsonOperatorState.open(context, "publisher", Saved.class);
    Saved saved = state.restored().orElse(Saved.NONE);
    store = ObjectStore.open(target);
    cleanup = new CleanupQueue(saved.cleanup);
    CompiledMaps maps = SharedMaps.of(getRuntimeContext(), job.maps());
    var commits = new CommitApplier(store, job, maps, checkedPolicy(context.isRestored()), cleanup);
    background = new BackgroundCommitter(commits, this::now);

    arrived = new ArrayList<>();
    arrivedRoles = new HashMap<>();
    stagedByCheckpoint = new TreeMap<>();
    written = new LongOpenHashSet(saved.written);
    backlog = Backlog.NONE;
    watermark = saved.watermark;
    newestClosedEnd = Objects.requireNonNullElse(saved.newestClosedEnd, Long.MIN_VALUE);
    publishedAt = now();
    Gauge<Long> age = () -> (System.currentTimeMillis() - publishedAt) / 1000;
    getMetricGroup().addGroup("geobin").gauge("snapshotAgeSeconds", age);
    if (context.isRestored() && hasResults()) {
      CommitApplier.Batch position = takeArrived();
      background.submit(
          saved.unpublished,
          applier ->
              applier.commit(
                  new CommitApplier.Batch(
                      applier.withExistingFiles(saved.unpublished),
                      Map.of(),
                      position.watermark(),
                      position.newestClosedEnd()),
                  now()));
    }
  }

  @Override
  public void processElement(StreamRecord<StorageUpdate> element) throws Exception {
    StorageUpdate update = element.getValue();
    if (update instanceof StorageUpdate.Uploaded uploaded) {
      add(uploaded);
    } else if (update instanceof StorageUpdate.StylesChanged styles) {
      arrived.add(new PendingCommit(List.of(), styles.content(), null));
    } else if (update instanceof StorageUpdate.AlertsChanged alerts) {
      arrived.add(new PendingCommit(List.of(), null, null, List.of(alerts.window())));
      if (job.source().bounded()) {
        // Its manifest will follow. If a barrier comes first, these alerts must not wait for that.
        written.add(alerts.window().start());
      }
    } else if (update instanceof StorageUpdate.TotalsChanged totals) {
      arrived.add(new PendingCommit(List.of(), null, totals.totals()));
    } else {
      backlog = ((StorageUpdate.BacklogChanged) update).backlog();
    }
  }

  @Override
  public void processWatermark(Watermark mark) {
    watermark = Math.max(watermark, mark.getTimestamp());
  }

  @Override
  public void prepareSnapshotPreBarrier(long checkpointId) throws Exception {
    if (job.source().bounded()) {
      publishArrived();
      awaitCommits();
    }
    // Throws here, where a failed commit restarts the job and does not just fail a checkpoint.
    background.unfinished();
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    if (!job.source().bounded()) {
      stagedByCheckpoint.put(context.getCheckpointId(), takeArrived());
    }
    // Read before the cleanup queue, to which a commit adds before it finishes.
    var unpublished = new ArrayList<>(background.unfinished());
    stagedByCheckpoint.values().forEach(batch -> unpublished.add(batch.commit()));
    state.save(
        new Saved(
            PendingCommit.merge(unpublished), cleanup.save(), written, watermark, newestClosedEnd));
  }

  @Override
  public void notifyCheckpointComplete(long checkpointId) throws Exception {
    super.notifyCheckpointComplete(checkpointId);
    if (job.source().bounded()) {
      return;
    }
    Map<Long, CommitApplier.Batch> covered = stagedByCheckpoint.headMap(checkpointId, true);
    covered.values().forEach(this::submit);
    covered.clear();
    boolean stopping = FinalCheckpointDetector.isStopping(getContainingTask());
    Backlog shown = stopping ? Backlog.NONE : backlog;
    background.submit(PendingCommit.NONE, applier -> applier.putBacklog(shown, now()));
    if (stopping) {
      awaitCommits();
    }
  }

  @Override
  public void finish() throws Exception {
    if (job.source().bounded() && hasResults()) {
      publishArrived();
      background.submit(PendingCommit.NONE, applier -> applier.finish(written));
      awaitCommits();
    }
  }

  @Override
  public void close() throws Exception {
    IOUtils.closeAll(background, store, super::close);
  }

  void awaitCommits() throws ExecutionException, InterruptedException {
    background.awaitAll();
  }

  /** The submitting client has checked this too, unless it could not know how the job starts. */
  private ReplacementPolicy checkedPolicy(boolean restored) throws IOException {
    // A bounded job that restarts may find windows that it has published itself.
    boolean restarted =
        job.source().bounded() && getRuntimeContext().getTaskInfo().getAttemptNumber() > 0;
    try {
      var policy = new ReplacementPolicy(store, job);
      policy.checkStart(restored || restarted);
      if (!job.source().bounded()) {
        policy.checkSameBins();
      }
      return policy;
    } catch (UserException e) {
      throw FatalErrors.of(e);
    }
  }

  private void add(StorageUpdate.Uploaded uploaded) throws Exception {
    Manifest manifest = uploaded.manifest();
    arrived.add(new PendingCommit(List.of(manifest), null, null));
    if (manifest.isClosed()) {
      newestClosedEnd = Math.max(newestClosedEnd, manifest.end());
    }
    if (job.source().bounded()) {

      written.add(manifest.start());
      arrivedRoles.put(manifest.start(), uploaded.role());
      if (arrivedRoles.size() >= BOUNDED_BATCH) {
        publishArrived();
      }
    }
    if (background.unfinished().stream().mapToInt(commit -> commit.manifests().size()).sum()
        > MAX_UNFINISHED) {
      awaitCommits();
    }
  }

  /** A bounded input that bins nothing leaves the output as it was. */
  private boolean hasResults() {
    return !job.source().bounded() || !written.isEmpty();
  }

  private void publishArrived() {
    if (hasResults() && !arrived.isEmpty()) {
      submit(takeArrived());
    }
  }

  private CommitApplier.Batch takeArrived() {
    var batch =
        new CommitApplier.Batch(
            PendingCommit.merge(arrived), Map.copyOf(arrivedRoles), watermark, newestClosedEnd);
    arrived.clear();
    arrivedRoles.clear();
    return batch;
  }

  private void submit(CommitApplier.Batch batch) {
    background.submit(
        batch.commit(),
        applier -> {
          applier.commit(batch, now());
          if (!batch.commit().manifests().isEmpty()) {
            publishedAt = now();
          }
        });
  }

  private long now() {
    return getProcessingTimeService().getCurrentProcessingTime();
  }
}

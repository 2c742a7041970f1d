package io.geobin.publishing;

import io.geobin.drawing.OverviewWriter;
import io.geobin.message.Backlog;
import io.geobin.message.Manifest;
import io.geobin.record.FrameRole;
import io.geobin.render.CompiledMaps;
import io.geobin.rollup.RollupWriter;
import io.geobin.snapshot.ReplacementPolicy;
import io.geobin.snapshot.SnapshotFileCleaner;
import io.geobin.snapshot.SnapshotPublisher;
import io.geobin.snapshot.SnapshotReader;
import io.geobin.snapshot.WindowIndex;
import io.geobin.spec.JobSpec;
import io.geobin.spec.SourceSpec;
import io.geobin.store.ConcurrentIo;
import io.geobin.store.ObjectStore;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Applies a job's commits to its output, as far as the {@link ReplacementPolicy} allows, and cleans
 * up after them. Every step is idempotent, so a commit can be repeated after a failure. For one
 * thread.
 */
final class CommitApplier {
  private static final Logger LOG = LoggerFactory.getLogger(CommitApplier.class);
  private static final int MAX_WARNINGS = 20;

  /** Small enough that a commit does not wait long behind one step of cleanup. */
  private static final int WINDOWS_PER_CLEANUP_STEP = 200;

  /**
   * A commit, with what the publisher knew when it was made.
   *
   * @param roles by window start; only for a bounded input
   */
  record Batch(
      PendingCommit commit, Map<Long, FrameRole> roles, long watermark, long newestClosedEnd) {}

  private final ObjectStore store;
  private final JobSpec job;
  private final ReplacementPolicy policy;
  private final CleanupQueue cleanup;
  private final SnapshotReader stored;
  private final SnapshotPublisher publisher;
  private final SnapshotFileCleaner cleaner;
  private final LatestWindowSelector latestSelector;
  private final CompiledMaps maps;
  private final RollupSchedule rollups;
  private final AlertPublisher alerts;
  private boolean described;
  private long warnings;
  private @Nullable Backlog backlog;
  private long newestClosedEnd = Long.MIN_VALUE;
  private long retentionCutoff = Long.MIN_VALUE;
  private long removedUpTo = Long.MIN_VALUE;

  CommitApplier(
      ObjectStore store,
      JobSpec job,
      CompiledMaps maps,
      ReplacementPolicy policy,
      CleanupQueue cleanup) {
    this.store = store;
    this.job = job;
    this.maps = maps;
    this.policy = policy;
    this.cleanup = cleanup;
    stored = new SnapshotReader(store);
    publisher = new SnapshotPublisher(store, job.maps());
    cleaner = new SnapshotFileCleaner(store);
    alerts = new AlertPublisher(store, job, policy);
    latestSelector = new LatestWindowSelector(job);

    rollups = new RollupSchedule(new RollupWriter(store, job.pipeline(), maps.requirements()));
  }

  void commit(Batch batch, long now) throws IOException {
    if (policy.ownsOutput()) {
      putJobFiles(batch.commit);
    }
    retentionCutoff = policy.retentionCutoff(batch.newestClosedEnd, now);
    alerts.publish(batch.commit.alerts(), retentionCutoff);
    if (isLive() && !batch.commit.alerts().isEmpty()) {
      alerts.reportLearning();
    }
    List<Manifest> allowed = allowed(batch, now);
    if (!policy.ownsOutput()) {
      publisher.markLoaded(allowed);
    }
    publisher.publish(allowed);
    newestClosedEnd = batch.newestClosedEnd;
    if (allowed.stream().anyMatch(Manifest::isClosed)) {
      rollups.markOutdated();
    }
    Optional<Manifest> newest;
    if (job.source().bounded()) {
      newest = allowed.stream().filter(manifest -> roleOf(batch, manifest).current()).findFirst();
    } else {
      allowed.forEach(
          manifest ->
              latestSelector.add(
                  manifest, maps.mapNames().isEmpty() || !manifest.maps().isEmpty()));
      newest = latestSelector.select(batch.watermark, now);
    }
    if (newest.isPresent()) {
      advanceLatest(newest.get(), now);
    }
  }

  /** Returns a restored commit without the manifests whose files a later run has deleted. */
  PendingCommit withExistingFiles(PendingCommit restored) throws IOException {
    var complete = new ConcurrentSkipListMap<Long, Manifest>();
    ConcurrentIo.forEach(
        restored.manifests(),
        manifest -> {
          if (publisher.hasFiles(manifest)) {
            complete.put(manifest.start(), manifest);
          }
        });
    return new PendingCommit(
        List.copyOf(complete.values()), restored.styles(), restored.totals(), restored.alerts());
  }

  void putBacklog(Backlog next, long now) throws IOException {
    if (!next.equals(Backlog.NONE) || !next.equals(backlog)) {
      publisher.putBacklog(next, Instant.ofEpochMilli(now));
      backlog = next;
    }
  }

  /** Does one short step of cleanup, retention or roll-up, and returns whether more is due. */
  boolean cleanUpSome(long now) throws IOException {
    // A backlog arrives in any order, and would outdate each roll-up many times.
    return deleteSome(now) || (isLive() && rollups.step(newestClosedEnd, now));
  }

  private boolean isLive() {
    return !job.source().bounded() && Backlog.NONE.equals(backlog);
  }

  private boolean deleteSome(long now) throws IOException {
    boolean more = cleanup.deleteDue(cleaner, now, WINDOWS_PER_CLEANUP_STEP);
    if (removedUpTo < retentionCutoff) {
      rollups.markOutdated();
      if (!policy.removeRetired(retentionCutoff, WINDOWS_PER_CLEANUP_STEP)) {
        removedUpTo = retentionCutoff;
      }
    }
    return more || removedUpTo < retentionCutoff;
  }

  /** Completes a bounded run. No later run would clean up after it, so it does not wait. */
  void finish(Set<Long> written) throws IOException {
    policy.removeUnwritten(written);
    boolean more;
    do {
      more = deleteSome(Long.MAX_VALUE);
    } while (more);
    rollups.finish();
    if (job.alerts() != null) {
      alerts.reportLearning();
    }
    if (policy.replacesWholeOutput()) {
      OverviewWriter.write(store, job.maps(), maps);
    }
  }

  private void putJobFiles(PendingCommit commit) throws IOException {
    if (!described) {
      if (stored.isFromFile()) {
        // This run is about to change the events that they show.
        OverviewWriter.removeAllExcept(store, List.of());
      }
      publisher.describe(job.source() instanceof SourceSpec.FromFile, maps.mapNames());
      described = true;
    }
    if (commit.styles() != null) {
      publisher.putStyles(commit.styles());
    }
    if (commit.totals() != null) {
      publisher.putTotals(commit.totals());
    }
  }

  /** Returns the manifests to publish, and schedules the deletion of all files that lose theirs. */
  private List<Manifest> allowed(Batch batch, long now) throws IOException {
    List<Manifest> manifests = batch.commit.manifests();
    Map<Long, WindowIndex.Entry> existing =
        stored.index().find(job.window(), manifests.stream().map(Manifest::start).toList());
    var allowed = new ArrayList<Manifest>();
    var renumbered = new ArrayList<Long>();
    for (Manifest next : manifests) {
      WindowIndex.Entry current = existing.get(next.start());
      FrameRole role = roleOf(batch, next);
      boolean kept =
          current != null
              && !policy.mayReplace(current, next, role.partial(), role.endsAfterInput());
      if (kept || next.end() <= retentionCutoff) {
        cleanup.add(now, next.start(), next.revision(), next.files());
        if (current != null && kept && next.isClosed() && warnings++ < MAX_WARNINGS) {
          LOG.warn(
              "the stored window {} is kept: another run counted {} events in it, and this one has {} of a part of it; to replace it, read the whole period again with --overwrite",
              next.windowStart(),
              current.events(),
              next.events());
        }
        continue;
      }
      allowed.add(next);
      if (next.revision() > 1) {
        cleanup.add(now, next.start(), next.revision(), List.of());
      }
      if (current != null && current.revision() >= next.revision()) {
        renumbered.add(next.start());
      }
    }
    alerts.beforeReplacing(renumbered);
    // Another run wrote these, so their files are not those of a lower revision.
    ConcurrentIo.forEach(
        renumbered,
        start -> stored.manifest(start).ifPresent(old -> cleanup.add(now, start, 0, old.files())));
    return allowed;
  }

  private void advanceLatest(Manifest next, long now) throws IOException {
    Manifest current = stored.latest().orElse(null);
    // Release 1.0.0 could leave a window there that had not begun.
    if (current == null
        || next.start() >= current.start()
        || policy.replacesWholeOutput()
        || !latestSelector.hasBegun(current, now)) {
      publisher.makeLatest(next);
      if (current != null && current.start() != next.start()) {
        // If its window was updated without pictures, only latest.json has kept these files.
        cleanup.add(now, current.start(), 0, current.files());
      }
    }
  }

  private static FrameRole roleOf(Batch batch, Manifest manifest) {
    return batch.roles.getOrDefault(manifest.start(), FrameRole.PASSED);
  }
}

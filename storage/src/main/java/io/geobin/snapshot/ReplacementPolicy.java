package io.geobin.snapshot;

import static java.util.Objects.requireNonNull;

import io.geobin.config.UserException;
import io.geobin.message.Manifest;
import io.geobin.spec.CompatibilityKey;
import io.geobin.spec.JobSpec;
import io.geobin.spec.PipelineSpec;
import io.geobin.spec.SourceSpec;
import io.geobin.spec.WindowSpec;
import io.geobin.store.ObjectStore;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one place that decides whether a job may replace or remove stored windows.
 *
 * <p>A window is <b>replaced</b> only by the job that owns the output or with {@code overwrite},
 * and a closed window loses events only if the run has read all of it again. A window is
 * <b>removed</b> only by the owner's retention, or by a run that rebuilds the whole output from its
 * source.
 *
 * <p>An instance describes the output as it was when the instance was made. Thread-safe.
 */
public final class ReplacementPolicy {
  private static final String OVERWRITE = "--overwrite (output.overwrite: true)";

  /** The job that wrote the output. */
  private record Owner(
      String name,
      boolean fromFile,
      PipelineSpec pipeline,
      List<JobDescriptorFile.StartRange> loaded) {
    boolean isFromFile(long windowStart) {
      return fromFile || loaded.stream().anyMatch(range -> range.contains(windowStart));
    }
  }

  private final ObjectStore store;
  private final JobSpec job;
  private final SnapshotReader stored;
  private final SnapshotFileCleaner cleaner;
  private final @Nullable Owner owner;
  private final boolean hasWindows;

  public ReplacementPolicy(ObjectStore store, JobSpec job) throws IOException {
    this.store = store;
    this.job = job;
    stored = new SnapshotReader(store);
    cleaner = new SnapshotFileCleaner(store);
    JobDescriptorFile file = JobDescriptorFile.read(store).orElse(null);
    owner =
        file == null
            ? null
            : new Owner(
                file.ownerName(),
                file.isFromFile(),
                file.spec(store).pipeline(),
                file.loadedRanges());
    hasWindows = owner != null && !stored.index().pages().isEmpty();
  }

  /**
   * Throws a {@link UserException} with the fix, unless the job may write to this output.
   *
   * @param resuming whether the job continues from saved state
   */
  public void checkStart(boolean resuming) throws IOException {
    boolean overwrite = job.output().overwrite();
    if (owner == null && !overwrite && store.has(OutputPaths.PAGE)) {
      throw refusal(
          "has an index.html that is not geobin's; choose another output, or replace it with "
              + OVERWRITE);
    }
    if (resuming && !job.source().bounded()) {
      checkSameBins();
    }
    if (owner == null || !hasWindows) {
      return;
    }
    boolean sameJob = owner.name.equals(job.name());
    if (!overwrite && resuming && !(sameJob && ownsOutput())) {
      throw refusal(
          "holds snapshots of the job %s, which this saved state did not write; choose another output, or if the job was only renamed, resume once with %s"
              .formatted(owner.name, OVERWRITE));
    }
    if (!overwrite && !resuming && !(sameJob && replacesWholeOutput())) {
      throw refusal(
          "already holds snapshots of the job %s, and this start has no saved state; %schoose another output, or write over them with %s"
              .formatted(
                  owner.name,
                  sameJob && !owner.fromFile ? "resume with --state or from a savepoint, " : "",
                  OVERWRITE));
    }
    checkRebuildsAll(readsFile() ? Long.MAX_VALUE : Long.MIN_VALUE);
    if (resuming && !overwrite && !replacesWholeOutput()) {
      checkSameBins();
    }
  }

  /**
   * Throws if the job has other bins than a topic's output, which it would therefore remove, and
   * cannot compute all of its windows again.
   *
   * @param completeFrom the time from which the job reads every record
   */
  public void checkRebuildsAll(long completeFrom) throws IOException {
    Optional<String> change = changeOfBins();
    if (owner == null || owner.fromFile || !hasWindows || change.isEmpty()) {
      return;
    }
    if (!owner.loaded.isEmpty()
        || Instant.parse(stored.index().pages().get(0).first()).toEpochMilli() < completeFrom) {
      throw refusal(
          "holds the history of the job %s, with other bins (%s), and this run reads only a part of it; use the same window and binning, or choose another output"
              .formatted(owner.name, change.get()));
    }
  }

  /** Throws unless the stored bins, if any, mean the same as the job's. */
  public void checkSameBins() {
    Optional<String> change = changeOfBins();
    if (change.isPresent()) {
      throw refusal(
          "holds snapshots that this job cannot continue: %s; undo that, or start with no state under a new name and output"
              .formatted(change.get()));
    }
  }

  /** Returns false for a file that is loaded into a topic's output. It writes only its windows. */
  public boolean ownsOutput() {
    return !readsFile() || replacesWholeOutput();
  }

  /** Returns true for a file whose windows replace all that an earlier file run has stored. */
  public boolean replacesWholeOutput() {
    return readsFile() && (owner == null || owner.fromFile || !hasWindows);
  }

  /** Returns whether the stored windows are earlier results that this run continues. */
  public boolean continuesStoredWindows() {
    return hasWindows && !replacesWholeOutput() && changeOfBins().isEmpty();
  }

  /** Returns the start of the newest stored window that the job could replace, if there is one. */
  public OptionalLong newestReplaceable() throws IOException {
    if (changeOfBins().isPresent()) {
      return OptionalLong.empty();
    }
    return stored.index().pages().stream()
        .mapToLong(page -> Instant.parse(page.last()).toEpochMilli())
        .max();
  }

  /**
   * Returns whether {@code next} may replace the stored snapshot of its window.
   *
   * <p>If this job has never counted as many events as the stored window has, that came from
   * another run, and this job has seen only a part of it, such as one late report. Edits that lower
   * a count leave its peak.
   *
   * @param partial whether the window may extend beyond a bounded input
   * @param endsAfterInput whether it is a sliding window whose last pane is after that input, so
   *     that the stored window has the only copy of that pane
   */
  public boolean mayReplace(
      WindowIndex.Entry current, Manifest next, boolean partial, boolean endsAfterInput) {
    return (ownsOutput() || !endsAfterInput)
        && mayReplace(
            current, Math.max(next.events(), next.peakEvents()), next.isClosed(), partial);
  }

  /** The same for a window in which the job has at most counted {@code events}. */
  public boolean mayReplace(
      WindowIndex.Entry current, long events, boolean closed, boolean partial) {
    if (!current.status().equals("closed") || events >= current.events()) {
      return true;
    }
    if (readsFile()) {
      return replacesWholeOutput() || !partial;
    }
    return job.output().overwrite()
        && closed
        && (owner == null || !owner.isFromFile(current.start()));
  }

  /**
   * Returns the time up to which windows are past their retention.
   *
   * <p>Retention counts from the newest closed window. The wall clock would remove a replay of old
   * events, and an open window may hold only one event with a wrong time.
   */
  public long retentionCutoff(long newestClosedEnd, long now) {
    Duration retention = job.output().retention();
    return retention == null || newestClosedEnd == Long.MIN_VALUE || !ownsOutput()
        ? Long.MIN_VALUE
        : Math.min(newestClosedEnd, now) - Math.max(1, retention.toMillis());
  }

  /**
   * Removes up to {@code most} windows that end by the cutoff, and returns whether more may remain.
   */
  public boolean removeRetired(long cutoff, int most) throws IOException {
    var retired = new ArrayList<Long>();
    for (WindowIndex.Page page : stored.index().pages()) {
      if (retired.size() == most || Instant.parse(page.first()).toEpochMilli() >= cutoff) {
        break;
      }
      stored.index().entries(page).stream()
          .filter(entry -> entry.end() <= cutoff)
          .limit(most - retired.size())
          .forEach(entry -> retired.add(entry.start()));
    }
    cleaner.removeWindows(job.window(), retired);
    return retired.size() == most;
  }

  /**
   * At the end of a run that {@link #replacesWholeOutput}, removes the windows that it did not
   * write.
   */
  public void removeUnwritten(Set<Long> written) throws IOException {
    if (replacesWholeOutput()) {
      removeAllExcept(written, job.window());
      if (job.alerts() == null) {
        new AlertStore(store).removeAll();
      }
    }
  }

  /**
   * For a start that {@link #checkStart} allowed, removes all snapshots if they have other bins.
   */
  public void removeIncompatible() throws IOException {
    if (owner != null && changeOfBins().isPresent()) {
      removeAllExcept(Set.of(), owner.pipeline.window());
      new AlertStore(store).removeAll();
      store.deleteAll(List.of(OutputPaths.PAGE, OutputPaths.STYLES, OutputPaths.TOTALS));
      store.delete(OutputPaths.JOB_DESCRIPTOR);
    }
  }

  private void removeAllExcept(Set<Long> kept, WindowSpec window) throws IOException {
    Optional<Manifest> latest = stored.latest();
    if (latest.isPresent() && !kept.contains(latest.get().start())) {
      cleaner.removeLatest(latest.get());
    }
    for (WindowIndex.Page page : stored.index().pages()) {
      cleaner.removeWindows(
          window,
          stored.index().entries(page).stream()
              .map(WindowIndex.Entry::start)
              .filter(start -> !kept.contains(start))
              .toList());
    }
  }

  private boolean readsFile() {
    return job.source() instanceof SourceSpec.FromFile;
  }

  private Optional<String> changeOfBins() {
    return owner == null
        ? Optional.empty()
        : CompatibilityKey.of(job.pipeline()).changeFrom(CompatibilityKey.of(owner.pipeline));
  }

  private UserException refusal(String reason) {
    return new UserException(requireNonNull(job.output().store()).uri() + " " + reason);
  }
}

package io.geobin.drawing;

import io.geobin.frame.EncodedFrame;
import io.geobin.frame.RevisionInfo;
import io.geobin.message.Manifest;
import io.geobin.record.StyledFrame;
import io.geobin.render.CompiledMaps;
import io.geobin.snapshot.SnapshotFileCleaner;
import io.geobin.snapshot.SnapshotUploader;
import io.geobin.spec.JobSpec;
import io.geobin.spec.StoreSpec;
import io.geobin.store.ConcurrentIo;
import io.geobin.store.ObjectStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Histogram;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.ThreadSafeSimpleCounter;
import org.apache.flink.runtime.metrics.DescriptiveStatisticsHistogram;

/**
 * Draws and uploads frames in the background. One thread draws, as a subtask has one core, and
 * others upload meanwhile. Its methods are called by the task's thread only.
 */
final class DrawWorkers implements AutoCloseable {
  private static final int MAX_WINDOWS = 8;
  private static final long MAX_FRAME_BYTES = 16 << 20;
  private static final int UPLOAD_ATTEMPTS = 3;
  private static final int TIMINGS_KEPT = 256;

  /** A frame whose files are stored. */
  record Result(StyledFrame frame, Manifest manifest) {}

  private record Work(StyledFrame frame, CompletableFuture<Manifest> manifest) {}

  private final ObjectStore store;
  private final SnapshotDrawer writer;
  private final SnapshotFileCleaner cleaner;
  private final boolean hasMaps;
  private final ExecutorService drawing =
      Executors.newSingleThreadExecutor(ConcurrentIo.daemonThreads("geobin-draw"));
  private final ExecutorService uploading =
      Executors.newFixedThreadPool(MAX_WINDOWS, ConcurrentIo.daemonThreads("geobin-upload"));
  private final Map<Long, Work> inFlight = new LinkedHashMap<>();
  private final AtomicInteger waitingToDraw = new AtomicInteger();
  private final Histogram drawMillis;
  private final Histogram uploadMillis;
  private final Counter uploadFailures;

  DrawWorkers(JobSpec job, StoreSpec target, CompiledMaps maps, MetricGroup metrics) {
    store = ObjectStore.open(target);
    hasMaps = !maps.mapNames().isEmpty();
    writer =
        new SnapshotDrawer(
            maps, new SnapshotUploader(store, job.pipeline(), job.output().geoJson()));
    cleaner = new SnapshotFileCleaner(store);
    drawMillis = metrics.histogram("drawMillis", new DescriptiveStatisticsHistogram(TIMINGS_KEPT));
    uploadMillis =
        metrics.histogram("uploadMillis", new DescriptiveStatisticsHistogram(TIMINGS_KEPT));
    uploadFailures = metrics.counter("uploadFailures", new ThreadSafeSimpleCounter());
  }

  /** Only one frame may wait for the drawing thread, as a newer revision could supersede it. */
  boolean hasCapacity() {
    return inFlight.size() < MAX_WINDOWS
        && waitingToDraw.get() < 2
        && inFlight.values().stream().mapToLong(work -> work.frame.frame().size()).sum()
            < MAX_FRAME_BYTES;
  }

  boolean hasMaps() {
    return hasMaps;
  }

  boolean isWorkingOn(long windowStart) {
    return inFlight.containsKey(windowStart);
  }

  int size() {
    return inFlight.size();
  }

  void start(StyledFrame frame, boolean withPictures) {
    boolean draws = withPictures && hasMaps;
    waitingToDraw.addAndGet(draws ? 1 : 0);
    CompletableFuture<List<SnapshotUploader.Picture>> pictures =
        draws
            ? CompletableFuture.supplyAsync(() -> draw(frame), drawing)
            : CompletableFuture.completedFuture(List.of());
    inFlight.put(
        frame.window().start(),
        new Work(frame, pictures.thenApplyAsync(drawn -> upload(frame.frame(), drawn), uploading)));
  }

  /** Waits until a frame is done, or for at most this long. */
  void await(long millis) {
    CompletableFuture.anyOf(
            inFlight.values().stream().map(Work::manifest).toArray(CompletableFuture[]::new))
        .exceptionally(reportedByTakeFinished -> "")
        .completeOnTimeout("", millis, TimeUnit.MILLISECONDS)
        .join();
  }

  /** Returns the frames that are done, or throws if one has failed. */
  List<Result> takeFinished() throws ExecutionException, InterruptedException {
    var results = new ArrayList<Result>();
    for (var all = inFlight.values().iterator(); all.hasNext(); ) {
      Work work = all.next();
      if (work.manifest.isDone()) {
        results.add(new Result(work.frame, work.manifest.get()));
        all.remove();
      }
    }
    return results;
  }

  /** Waits for the threads, so that none of them touches the output after a restart. */
  @Override
  public void close() throws IOException {
    ConcurrentIo.shutDown(drawing);
    ConcurrentIo.shutDown(uploading);
    store.close();
  }

  private List<SnapshotUploader.Picture> draw(StyledFrame frame) {
    long start = System.nanoTime();
    List<SnapshotUploader.Picture> pictures = writer.draw(frame.frame().decode(), frame.styles());
    drawMillis.update(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
    waitingToDraw.decrementAndGet();
    return pictures;
  }

  /** Retries before it fails, as a failure restarts the whole job from its checkpoint. */
  private Manifest upload(EncodedFrame frame, List<SnapshotUploader.Picture> pictures) {
    long start = System.nanoTime();
    for (int attempt = 1; ; attempt++) {
      try {
        deleteAbandonedRevisions(frame);
        Manifest manifest = writer.upload(frame, pictures);
        uploadMillis.update(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
        return manifest;
      } catch (IOException e) {
        uploadFailures.inc();
        if (attempt == UPLOAD_ATTEMPTS || Thread.currentThread().isInterrupted()) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }

  /**
   * A crash leaves files of revisions that were never published, and the window may now end with a
   * lower one. Only here can they be deleted safely, as no later revision is being uploaded.
   */
  private void deleteAbandonedRevisions(EncodedFrame frame) throws IOException {
    RevisionInfo next = frame.revisionInfo();
    if (next.closed()) {
      cleaner.deleteUnlisted(
          Map.of(frame.window().start(), (path, revision) -> revision >= next.revision()));
    }
  }
}

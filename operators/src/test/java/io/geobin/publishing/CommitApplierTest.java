package io.geobin.publishing;

import static io.geobin.OperatorFixtures.MINUTE;
import static io.geobin.OperatorFixtures.closed;
import static io.geobin.OperatorFixtures.frame;
import static io.geobin.OperatorFixtures.job;
import static io.geobin.OperatorFixtures.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.geobin.frame.RevisionInfo;
import io.geobin.message.Json;
import io.geobin.message.Manifest;
import io.geobin.record.FrameRole;
import io.geobin.render.CompiledMaps;
import io.geobin.snapshot.ReplacementPolicy;
import io.geobin.snapshot.SnapshotReader;
import io.geobin.snapshot.SnapshotUploader;
import io.geobin.spec.JobSpec;
import io.geobin.spec.OutputSpec;
import io.geobin.store.ObjectStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommitApplierTest {
  private static final long NOW = 100_000 * MINUTE;
  private static final long GRACE = CleanupQueue.GRACE.toMillis();
  private static final String FILE = "source: {file: in.csv}";

  @TempDir Path folder;
  private JobSpec job;
  private ObjectStore store;
  private SnapshotReader stored;
  private CleanupQueue cleanup = new CleanupQueue(new CleanupQueue.Saved(List.of()));
  private CommitApplier writer;
  private long watermark = Long.MIN_VALUE;
  private long newestClosedEnd = Long.MIN_VALUE;

  private void start(String... sections) throws IOException {
    job = job(folder, sections);
    store = ObjectStore.open(job.output().store());
    stored = new SnapshotReader(store);
    cleanup = new CleanupQueue(cleanup.save());
    writer =
        new CommitApplier(
            store, job, CompiledMaps.of(job.maps()), new ReplacementPolicy(store, job), cleanup);
  }

  private Manifest upload(long minute, RevisionInfo revisionInfo, long events) throws IOException {
    var none = Json.MAPPER.createObjectNode();
    var picture =
        new SnapshotUploader.Picture(
            "dots", "Dots", new byte[] {(byte) minute, (byte) events}, "1", "<crs/>", none, none);
    return new SnapshotUploader(store, job.pipeline(), OutputSpec.GeoJson.ALWAYS)
        .upload(frame(job, minute, revisionInfo, events), List.of(picture), Instant.EPOCH);
  }

  private Manifest commit(long minute, RevisionInfo revisionInfo, long events, FrameRole role)
      throws IOException {
    Manifest manifest = upload(minute, revisionInfo, events);
    newestClosedEnd =
        manifest.isClosed() ? Math.max(newestClosedEnd, manifest.end()) : newestClosedEnd;
    writer.commit(
        new CommitApplier.Batch(
            new PendingCommit(List.of(manifest), null, null),
            Map.of(manifest.start(), role),
            watermark,
            newestClosedEnd),
        NOW);
    return manifest;
  }

  private Manifest commit(long minute, RevisionInfo revisionInfo, long events) throws IOException {
    return commit(minute, revisionInfo, events, FrameRole.CURRENT);
  }

  private List<String> windows() throws IOException {
    return stored.index().all().stream()
        .map(entry -> entry.start() / MINUTE + "=" + entry.events())
        .toList();
  }

  private long latestMinute() throws IOException {
    return stored.latest().orElseThrow().start() / MINUTE;
  }

  private long existingFiles(Manifest manifest) {
    return manifest.files().stream()
        .filter(path -> Files.exists(folder.resolve("out/" + path)))
        .count();
  }

  @Test
  void aCorrectionOfAnOldWindowDoesNotBecomeLatest() throws IOException {
    start();
    commit(1, closed(1), 1);
    commit(2, closed(1), 1);
    commit(1, closed(2), 2);

    assertThat(stored.file("latest/dots.png")).containsExactly(2, 1);
    assertThat(windows()).containsExactly("1=2", "2=1");
  }

  @ParameterizedTest
  @CsvSource({"1, 50000", "99999, 100014"})
  void aWindowAheadOfEventTimeOrOfTheWallClockIsStoredButIsNotLatest(long minute, long ahead)
      throws IOException {
    start();
    watermark = minute * MINUTE;
    commit(minute, open(1), 9);
    commit(ahead, open(1), 1);

    assertThat(latestMinute()).isEqualTo(minute);
    assertThat(windows()).hasSize(2);
  }

  @Test
  void theLatestSlidingWindowIsTheOneThatEndsWithTheCurrentPane() throws IOException {
    start("window: {size: 3m, every: 1m}");
    watermark = 10 * MINUTE + 20_000;
    for (int minute = 8; minute <= 10; minute++) {
      commit(minute, open(1), 1);
    }

    assertThat(latestMinute()).isEqualTo(8);
  }

  @Test
  void supersededFilesStayForTheGraceTimeEvenAcrossARestart() throws IOException {
    start();
    Manifest first = commit(1, closed(1), 1);
    Manifest second = commit(1, closed(2), 2);
    Manifest unpublished = upload(1, closed(3), 3);
    start();

    writer.cleanUpSome(NOW + GRACE - 1);
    assertThat(existingFiles(first)).isEqualTo(4);

    writer.cleanUpSome(NOW + GRACE);
    assertThat(Stream.of(first, second, unpublished).map(this::existingFiles))
        .containsExactly(0L, 4L, 4L);
    assertThat(store.has(second.maps().get(0).image() + ".aux.xml")).isTrue();
  }

  @Test
  void aRunThatReadsAWindowAgainReplacesItOnlyWhenItIsComplete() throws IOException {
    start();
    Manifest earlier = commit(1, closed(50), 101);
    start("output: {uri: out, overwrite: true}");

    Manifest incomplete = commit(1, open(1), 1);
    assertThat(windows()).containsExactly("1=101");

    Manifest complete = commit(1, closed(2), 99);
    writer.cleanUpSome(NOW + GRACE);
    assertThat(windows()).containsExactly("1=99");
    assertThat(Stream.of(earlier, incomplete, complete).map(this::existingFiles))
        .containsExactly(0L, 0L, 4L);
  }

  @Test
  void retentionCountsFromTheNewestClosedWindowAndDeletesOnlyOurFiles() throws IOException {
    start("output: {uri: out, retention: 2m}");
    for (int minute = 0; minute < 4; minute++) {
      commit(minute, closed(1), 1);
    }
    store.put("windows/1970-01-01T00-01-00Z/notes.txt", new byte[1]);
    commit(9000, open(1), 1);
    Manifest correction = commit(0, closed(2), 2);

    writer.cleanUpSome(NOW + GRACE);

    assertThat(windows()).containsExactly("2=1", "3=1", "9000=1");
    assertThat(existingFiles(correction)).isZero();
    assertThat(folder.resolve("out/windows/1970-01-01T00-00-00Z")).doesNotExist();
    assertThat(store.list("windows/1970-01-01T00-01-00Z"))
        .containsExactly("windows/1970-01-01T00-01-00Z/notes.txt");
  }

  @Test
  void aFileThatIsLoadedIntoAStreamsOutputWritesOnlyItsCompleteWindows() throws IOException {
    start();
    commit(5, closed(1), 50);
    commit(9, closed(1), 90);

    for (int load = 0; load < 2; load++) {
      start(FILE, "output: {uri: out, overwrite: true, retention: 1m}");
      commit(4, closed(1), 4);
      commit(5, closed(1), 1, new FrameRole(false, true, false));
      writer.finish(Set.of(4 * MINUTE, 5 * MINUTE));
    }

    assertThat(windows()).containsExactly("4=4", "5=50", "9=90");
    assertThat(latestMinute()).isEqualTo(9);
    assertThat(stored.isFromFile()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"true, false", "true, true", "false, false", "false, true"})
  void aLateReportDoesNotReplaceAWindowThatAFileWrote(boolean streamFirst, boolean overwrite)
      throws IOException {
    if (streamFirst) {
      start();
      commit(9, closed(1), 90);
    }
    start(FILE, "output: {uri: out, overwrite: true}");
    commit(4, closed(1), 101);

    for (int run = 1; run <= 2; run++) {
      start("output: {uri: out, overwrite: %s}".formatted(overwrite));
      commit(4, closed(run), run);
    }

    assertThat(windows()).contains("4=101");
  }

  @Test
  void aChangeOfBinsIsRefusedIfKafkaNoLongerHasTheOldestWindow() throws IOException {
    start();
    commit(5, closed(1), 1);
    var policy =
        new ReplacementPolicy(
            store, job(folder, "window: {size: 5m}", "output: {uri: out, overwrite: true}"));

    policy.checkRebuildsAll(5 * MINUTE);
    assertThatThrownBy(() -> policy.checkRebuildsAll(6 * MINUTE))
        .hasMessageContaining("reads only a part");
  }

  @Test
  void aFileJobThatRunsAgainReplacesAllItsWindows() throws IOException {
    start(FILE);
    commit(9, closed(1), 1);

    start(FILE);
    commit(4, closed(1), 1);
    writer.finish(Set.of(4 * MINUTE));

    assertThat(windows()).containsExactly("4=1");
    assertThat(latestMinute()).isEqualTo(4);
    assertThat(folder.resolve("out/windows").toFile().list()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          false | false | name: t                | window: {size: 1m} | has no saved state
          true  | false | name: other            | window: {size: 1m} | this saved state did not write
          true  | false | source: {file: in.csv} | window: {size: 1m} | this saved state did not write
          true  | true  | name: t                | window: {size: 5m} | cannot continue: window.size was 1m
          false | true  | source: {file: in.csv} | window: {size: 5m} | reads only a part of it
          """)
  void aStartThatWouldDestroyAStreamsResultsIsRefused(
      boolean resuming, boolean overwrite, String section, String window, String message)
      throws IOException {
    start();
    commit(1, closed(1), 1);
    var policy =
        new ReplacementPolicy(
            store,
            job(folder, section, window, "output: {uri: out, overwrite: %s}".formatted(overwrite)));

    assertThatThrownBy(() -> policy.checkStart(resuming)).hasMessageContaining(message);
  }
}

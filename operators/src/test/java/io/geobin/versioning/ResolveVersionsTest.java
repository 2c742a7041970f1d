package io.geobin.versioning;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.geobin.OperatorFixtures;
import io.geobin.edit.EventChange;
import io.geobin.event.Event;
import io.geobin.event.EventId;
import io.geobin.event.EventVersion;
import io.geobin.event.RequiredFields;
import io.geobin.record.ExpiryWatermark;
import io.geobin.record.SourceElement;
import io.geobin.serialization.Codecs;
import io.geobin.spec.PipelineSpec;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

class ResolveVersionsTest {
  private static final int IDS = 5000;

  private long clock;

  private KeyedOneInputStreamOperatorTestHarness<Integer, SourceElement, SourceElement> start(
      OperatorSubtaskState saved) throws Exception {
    PipelineSpec pipeline = OperatorFixtures.job(Path.of("")).pipeline();
    var harness =
        new KeyedOneInputStreamOperatorTestHarness<Integer, SourceElement, SourceElement>(
            new ResolveVersions(pipeline, new RequiredFields(List.of(), List.of()), true),
            element -> 0,
            Types.INT);
    harness.setup(Codecs.SOURCE_ELEMENT.serializer());
    harness.initializeState(saved);
    harness.open();
    return harness;
  }

  /** Sends the same event for each id, half of them in each of two minutes, and counts the new. */
  private long newlyBinned(OneInputStreamOperatorTestHarness<SourceElement, SourceElement> harness)
      throws Exception {
    for (int id = 0; id < IDS; id++) {
      var event = new Event(0, 0);
      event.time = id % 2 * OperatorFixtures.MINUTE;
      var change =
          EventChange.upsert(
              EventId.of(Integer.toString(id).getBytes(UTF_8)), EventVersion.NONE, event);
      harness.processElement(new StreamRecord<>(new SourceElement.Changed(change)));
    }
    harness.getOutput().clear();
    harness.prepareSnapshotPreBarrier(1);
    return harness.extractOutputValues().stream()
        .filter(SourceElement.Accepted.class::isInstance)
        .count();
  }

  @Test
  void idsAreKnownAfterARestoreAndAScanUntilTheirWindowExpires() throws Exception {
    OperatorSubtaskState saved;
    try (var first = start(null)) {
      assertThat(newlyBinned(first)).isEqualTo(IDS);
      assertThat(newlyBinned(first)).isZero();
      saved = first.snapshot(1, 0);
    }
    try (var restored = start(saved)) {
      assertThat(newlyBinned(restored)).isZero();

      restored.getOperator().processWatermark(ExpiryWatermark.of(OperatorFixtures.MINUTE));
      assertIdsAfterScan(IDS / 2, restored);

      assertThat(newlyBinned(restored)).isEqualTo(IDS / 2);
    }
  }

  /** Each step of the clock scans at least one bucket. */
  private void assertIdsAfterScan(
      int expected, OneInputStreamOperatorTestHarness<SourceElement, SourceElement> harness)
      throws Exception {
    for (int step = 0; step < 4096; step++) {
      clock += 200;
      harness.setProcessingTime(clock);
    }
    var ids =
        new IdStore(
            harness.getOperator(),
            OperatorFixtures.job(Path.of("")).pipeline(),
            true,
            Long.MIN_VALUE);
    int stored = 0;
    for (int bucket : ids.buckets) {
      stored += (int) StreamSupport.stream(ids.entriesOf(bucket).spliterator(), false).count();
    }
    assertThat(stored).isEqualTo(expected);
  }
}

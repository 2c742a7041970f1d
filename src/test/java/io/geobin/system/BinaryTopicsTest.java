package io.geobin.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.geobin.produce.FileReplay;
import io.geobin.produce.TopicProducer;
import io.geobin.spec.JobSpec;
import io.geobin.spec.JobSpecParser;
import io.geobin.support.ChildProcess;
import io.geobin.support.SchemaAssertions;
import io.geobin.support.TestBroker;
import io.geobin.support.TestEvent;
import io.geobin.support.TestJob;
import io.geobin.testing.StubSchemaRegistry;
import io.geobin.testing.TestEnvironment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jobs on topics of Avro and Protobuf. */
class BinaryTopicsTest {
  private static final String SCHEMA =
      """
      {"type": "record", "name": "Crash", "fields": [
        {"name": "t", "type": {"type": "long", "logicalType": "timestamp-micros"}},
        {"name": "lat", "type": {"type": "bytes", "logicalType": "decimal", "precision": 9, "scale": 6}},
        {"name": "lon", "type": "double"}, {"name": "injured", "type": ["null", "int"]}]}
      """;

  @TempDir Path folder;

  @Test
  void avroIsBinnedCorruptMessagesAreRejectedAndThePasswordIsNotStored() throws Exception {
    try (var registry = new StubSchemaRegistry()) {
      var job =
          new TestJob(TestBroker.shared(), folder, 1)
              .source("format: avro, schemaRegistry: " + registry.yaml());
      registry.register(job.name + "-value", "AVRO", SCHEMA);
      List<TestEvent> events = TestEvent.between(new Random(18), 0, 180, 300);
      job.send(0, List.of("\0\0\0\0\1\2", "\0\0\0\0\7\2"));
      produce(
          job,
          Files.write(
              folder.resolve("events.jsonl"), events.stream().map(TestEvent::toString).toList()));

      checkInferredJob(job, registry);

      try (var running = job.start()) {
        job.awaitBinsOf(events);
        TestJob.eventually(
            () ->
                assertThat(job.topic("rejects"))
                    .map(reject -> reject.get("payloadBase64").asText())
                    .containsExactlyInAnyOrder("AAAAAAEC", "AAAAAAcC"));
        running.flink().stop();
      }
      SchemaAssertions.assertValid("reject", job.topic("rejects"));
      for (Path written : List.of(job.output(), folder.resolve(job.name + "-state"))) {
        try (Stream<Path> files = Files.walk(written)) {
          assertThat(files.filter(Files::isRegularFile))
              .isNotEmpty()
              .allSatisfy(
                  file ->
                      assertThat(file)
                          .content(ISO_8859_1)
                          .doesNotContain(StubSchemaRegistry.PASSWORD));
        }
      }
    }
  }

  @Test
  void aProtobufFeedGivesAnEventForEachVehicle() throws Exception {
    Path transit = TestEnvironment.ROOT.resolve("examples/transit");
    var job =
        new TestJob(TestBroker.shared(), folder, 1)
            .source(
                "stopAt: latest, format: protobuf, schema: '%s'"
                    .formatted(transit.resolve("vehicle-positions.proto")))
            .with(
                "events",
                "{each: entity, latitude: vehicle.position.latitude, longitude: vehicle.position.longitude, time: vehicle.timestamp}")
            .with(
                "binning",
                "{fixedBinLevel: 2, fields: [{name: VEHICLES, statisticType: distinct, onStatisticField: vehicle.vehicle.id}]}")
            .window("size: 1d");
    produce(job, transit.resolve("simulated-feed.jsonl"));

    job.runToEnd();

    assertThat(job.latestBins().values())
        .map(bin -> bin.get("aggregateCount") + "/" + bin.at("/fields/VEHICLES"))
        .containsExactly("720/36");
  }

  private void checkInferredJob(TestJob job, StubSchemaRegistry registry) throws Exception {
    var password = Map.of("REGISTRY_PASSWORD", StubSchemaRegistry.PASSWORD);
    String init =
        "init --topic %s --bootstrap-servers %s --schema-registry %s --registry-username geobin"
            .formatted(job.name, TestBroker.shared().address(), registry.url());
    String inferred = ChildProcess.geobin(folder, password, init.split(" ")).exits(0).out();
    assertThat(inferred).contains("format: avro").doesNotContain(StubSchemaRegistry.PASSWORD);

    Files.writeString(folder.resolve("inferred.yaml"), inferred);
    assertThat(ChildProcess.geobin(folder, password, "check", "inferred.yaml").exits(0).out())
        .contains("300 would be binned", "2 unreadable");
  }

  private void produce(TestJob job, Path file) throws Exception {
    JobSpec spec = JobSpecParser.read(Path.of(job.file()), JobSpecParser.Overrides.NONE);
    try (var producer = new TopicProducer(spec, job.name);
        var replay = new FileReplay(spec, file, folder, producer)) {
      replay.send(Double.POSITIVE_INFINITY);
      producer.flush();
    }
  }
}

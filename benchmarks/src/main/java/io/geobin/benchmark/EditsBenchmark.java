package io.geobin.benchmark;

import io.geobin.harness.BrokerProcess;
import io.geobin.harness.ChangeStream;
import io.geobin.harness.JobFileWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Times geobin with {@code events.id}, in a heap of 1 GiB, and Flink SQL on the same changes. */
final class EditsBenchmark {
  private interface Launcher {
    Process start(String name, Path folder) throws IOException;
  }

  private EditsBenchmark() {}

  static void measure(BenchmarkContext context, boolean withSql) throws Exception {
    int ids = context.scaled(10_000_000);
    BrokerProcess broker = context.runner().broker();
    var changes = new ChangeStream(broker, ids);
    double geobin =
        seconds(
            context,
            changes,
            "geobin",
            (name, folder) -> {
              Path job =
                  JobFileWriter.write(
                      folder,
                      "name: " + name,
                      "source: {kafka: {bootstrapServers: \"%s\", topic: %s}}"
                          .formatted(broker.address(), ChangeStream.TOPIC),
                      "window: {size: 1m}");
              Files.writeString(
                  job, Files.readString(job).replace("events: {", "events: {id: $key, "));
              ProcessBuilder run = context.geobin("run", job, "--state", folder.resolve("state"));
              run.environment()
                  .put("GEOBIN_JAVA_OPTS", "-Xmx1g " + String.join(" ", context.jvm.options()));
              return run.redirectOutput(folder.resolve("log").toFile()).start();
            });
    String what =
        String.format(Locale.ROOT, "Edits: %,d changes of %,d ids, ", changes.records, ids);
    ResultTable.row(what + "geobin in a heap of 1 GiB", "%.1f s; exact counts", geobin);
    if (withSql) {
      double sql =
          seconds(
              context,
              changes,
              "sql",
              (name, folder) -> changes.startSqlJob(context.jvm, name, folder));
      ResultTable.row(what + "Flink SQL", "%.1f s; exact counts", sql);
      ResultTable.row("Edits: geobin over Flink SQL", "%.2f×", sql / geobin);
    }
  }

  private static double seconds(
      BenchmarkContext context, ChangeStream changes, String job, Launcher launcher)
      throws Exception {
    String name = "edits-" + job;
    context.runner().broker().create(name + "-bins", BrokerProcess.PARTITIONS);
    long start = System.nanoTime();
    Process process = launcher.start(name, context.newFolder());
    try {
      return (double) (changes.awaitFinalBins(name, process) - start) / 1e9;
    } finally {
      process.destroyForcibly().waitFor();
    }
  }
}

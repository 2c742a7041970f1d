package io.geobin.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import io.geobin.grid.Position;
import io.geobin.harness.JobFileWriter;
import io.geobin.message.Json;
import io.geobin.window.Window;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Locale;

/**
 * Queries a year of hourly windows in 2,000 cells, and has DuckDB compute the same from the events.
 */
final class QueryBenchmark {
  private static final long YEAR_START = Instant.parse("2023-01-01T00:00:00Z").toEpochMilli();
  private static final long HOUR_MS = 3_600_000;
  private static final int HOURS = 8760;
  private static final int WARM_QUERIES = 30;

  /** 50 by 40 geohash cells of level 6, whose corner is at these degrees. */
  private static final double WEST = -74.2236328125;

  private static final double SOUTH = 40.60546875;
  private static final double WIDTH = 50 * 360.0 / 32768;
  private static final double HEIGHT = 40 * 180.0 / 32768;

  private static final String TRIPS =
      """
      select epoch_ms(%d + (i * %d::hugeint // %d)::bigint) as time,
        %s + (0.5 + hash(i, 2) %% 400) / 400 * %s as lat, %s + (0.5 + hash(i, 3) %% 500) / 500 * %s as lon,
        (1 + hash(i, 5) %% 5)::int as passengers, (300 + hash(i, 6) %% 7700) / 100 as fare,
        hash(i, 7) %% 900 / 10 as speed
      from range(%3$d) trips(i)
      """;

  private static final String BINS =
      """
      select count(*), sum(n) from (
        select floor((lon + 180) / 360 * 32768)::int as x, floor((lat + 90) / 180 * 32768)::int as y,
          count(*) as n, sum(passengers) as p, sum(fare) as f, avg(speed) as s
        from '%s' where time >= epoch_ms(%d) and time < epoch_ms(%d) group by all)
      where p + f + s > 0
      """;

  private QueryBenchmark() {}

  static void measure(BenchmarkContext context) throws Exception {
    int events = context.scaled(100_000_000);
    Path folder = context.newFolder();
    Path file = folder.resolve("trips.parquet");
    Path output = folder.resolve("out");
    // Neither end is on a day's boundary, so roll-ups of every length are needed.
    Window year = period(7, HOURS - 7);
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        Statement sql = duckDb.createStatement()) {
      sql.execute("set autoinstall_known_extensions = false; set threads = 2");
      String trips =
          TRIPS.formatted(YEAR_START, HOURS * HOUR_MS, events, SOUTH, HEIGHT, WEST, WIDTH);
      sql.execute("copy (%s) to '%s'".formatted(trips, file));
      Path job =
          JobFileWriter.write(
              folder,
              "name: trips",
              "source: {file: trips.parquet}",
              "window: {size: 1h}",
              "output: {uri: out, geojson: never, pictures: latest}");
      ResultTable.row(
          String.format(Locale.ROOT, "Queries: storing %,d events", events),
          "%.0f s",
          BenchmarkContext.seconds(context.geobin("run", job)));

      var seconds = new ArrayList<Double>();
      String totals = "";
      while (seconds.size() < context.runs) {
        long start = System.nanoTime();
        try (ResultSet result = sql.executeQuery(BINS.formatted(file, year.start(), year.end()))) {
          result.next();
          totals = result.getLong(1) + "/" + result.getLong(2);
        }
        seconds.add((double) (System.nanoTime() - start) / 1e9);
      }
      ResultTable.row(
          "A year by cell, in DuckDB from Parquet",
          "%.2f s",
          Quantiles.median(seconds, each -> each));
      timeCommand(context, output, year, "A year");
      timeCommand(context, output, period(7, HOURS / 10 + 7), "A tenth of a year");
      timeViewer(context, output, year, totals);
    }
  }

  private static void timeCommand(BenchmarkContext context, Path output, Window period, String what)
      throws Exception {
    var seconds = new ArrayList<Double>();
    while (seconds.size() < context.runs) {
      ProcessBuilder query =
          context.geobin("query", output, "--from", period.startText(), "--to", period.endText());
      query.environment().put("GEOBIN_JAVA_OPTS", "-Xmx512m");
      seconds.add(BenchmarkContext.seconds(query));
    }
    ResultTable.row(
        what + " by cell, `geobin query` from launch to exit",
        "%.2f s",
        Quantiles.median(seconds, each -> each));
  }

  private static void timeViewer(BenchmarkContext context, Path output, Window year, String totals)
      throws Exception {
    try (var viewer = new ViewerProcess(context, output)) {
      // As a browser does first. The page reads nothing of the output, and this starts the client.
      var unused = viewer.get("/");
      ViewerProcess.Timed cold = viewer.get("/api/query" + selection(year));
      JsonNode rows = Json.read(cold.body(), JsonNode.class).get("rows");
      long events = rows.valueStream().mapToLong(row -> row.get("aggregateCount").asLong()).sum();
      if (!totals.equals(rows.size() + "/" + events)) {
        throw new IllegalStateException("DuckDB has other cells or events: " + totals);
      }
      ResultTable.row("A year by cell, the viewer's first query", "%.0f ms", cold.millis());
      timeWarm(viewer, HOURS - 2 * WARM_QUERIES, "A year");
      timeWarm(viewer, HOURS / 10, "A tenth of a year");
      TileBenchmark.report(
          viewer,
          "the year",
          selection(year),
          random ->
              new Position(SOUTH + random.nextDouble(HEIGHT), WEST + random.nextDouble(WIDTH)));
    }
  }

  /** Each period is an hour later than the last, so that no result is repeated. */
  private static void timeWarm(ViewerProcess viewer, int hours, String what) throws Exception {
    var millis = new ArrayList<Double>();
    for (int shift = 8; millis.size() < WARM_QUERIES; shift++) {
      millis.add(viewer.get("/api/query" + selection(period(shift, shift + hours))).millis());
    }
    ResultTable.row(
        what + " by cell, the viewer's later queries",
        "median %.0f ms, slowest %.0f ms (n = %d)",
        Quantiles.percentile(millis, 0.5),
        Quantiles.percentile(millis, 1),
        millis.size());
  }

  private static Window period(long fromHour, long toHour) {
    return new Window(YEAR_START + fromHour * HOUR_MS, YEAR_START + toHour * HOUR_MS);
  }

  private static String selection(Window period) {
    return "?from=" + period.startText() + "&to=" + period.endText();
  }
}

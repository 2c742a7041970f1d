package io.geobin.baseline;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.table.functions.ScalarFunction;

/** Flink SQL: a window aggregation in two phases, with functions for the geohash. */
public final class SqlBinningJob {
  private static final String EVENTS =
      """
      CREATE TABLE events (
        `time` TIMESTAMP_LTZ(3), lat DOUBLE, lon DOUBLE, passengers INT, fare DOUBLE, speed DOUBLE,
        WATERMARK FOR `time` AS `time` - INTERVAL '5' SECOND
      ) WITH (
        'connector' = 'kafka', 'topic' = '%s', 'scan.startup.mode' = 'earliest-offset',
        'format' = 'json', 'json.timestamp-format.standard' = 'ISO-8601', %s)
      """;

  private static final String BINS =
      """
      CREATE TABLE bins (
        id STRING, schemaVersion INT, windowStart STRING, windowEnd STRING, status STRING,
        corrected BOOLEAN, revision INT, grid STRING, level INT, cell STRING,
        latitude DOUBLE, longitude DOUBLE, aggregateCount BIGINT,
        fields ROW<passengers INT, fare DOUBLE, speed DOUBLE>
      ) WITH (
        'connector' = 'kafka', 'topic' = '%s', 'key.format' = 'raw', 'key.fields' = 'id',
        'value.format' = 'json', 'value.fields-include' = 'EXCEPT_KEY',
        'sink.delivery-guarantee' = 'exactly-once', 'sink.transactional-id-prefix' = '%s', %s)
      """;

  private static final String QUERY =
      """
      INSERT INTO bins
      SELECT opens || '/' || label(cell), 1, opens, closes, 'closed', FALSE, 1, 'geohash', 6,
        label(cell), centre(cell, TRUE), centre(cell, FALSE), events, ROW(passengers, fare, speed)
      FROM (
        SELECT cell,
          DATE_FORMAT(window_start, 'yyyy-MM-dd''T''HH:mm:ss''Z''') AS opens,
          DATE_FORMAT(window_end, 'yyyy-MM-dd''T''HH:mm:ss''Z''') AS closes,
          COUNT(*) AS events, SUM(passengers) AS passengers, SUM(fare) AS fare, AVG(speed) AS speed
        FROM TUMBLE(TABLE placed, DESCRIPTOR(`time`), INTERVAL '1' MINUTE)
        GROUP BY window_start, window_end, cell)
      """;

  private SqlBinningJob() {}

  public static void run(CandidateJobParameters parameters) throws Exception {
    var sql = StreamTableEnvironment.create(FlinkJobSetup.environment(parameters));
    sql.getConfig()
        .set("table.local-time-zone", "UTC")
        .set("table.optimizer.agg-phase-strategy", "TWO_PHASE");
    sql.createTemporaryFunction("geohash", CellFunction.class);
    sql.createTemporaryFunction("label", CellLabelFunction.class);
    sql.createTemporaryFunction("centre", CellCentreFunction.class);
    sql.executeSql(
        EVENTS.formatted(parameters.events(), client(parameters, CandidateJobParameters.CONSUMER)));
    sql.executeSql(
        BINS.formatted(
            parameters.bins(),
            parameters.name(),
            client(parameters, CandidateJobParameters.PRODUCER)));
    sql.executeSql("CREATE VIEW placed AS SELECT *, geohash(lat, lon) AS cell FROM events");
    sql.executeSql(QUERY).await();
  }

  static String client(CandidateJobParameters parameters, Map<String, String> settings) {
    return Stream.concat(
            settings.entrySet().stream(),
            Stream.of(Map.entry("bootstrap.servers", parameters.broker())))
        .map(setting -> "'properties.%s' = '%s'".formatted(setting.getKey(), setting.getValue()))
        .collect(Collectors.joining(", "));
  }

  /** A geohash as a number, which groups faster than text. */
  public static final class CellFunction extends ScalarFunction {
    private static final long serialVersionUID = 1;

    public long eval(Double lat, Double lon) {
      return CandidateJobParameters.GRID.cellAt(lat, lon);
    }
  }

  /** A cell's name. */
  public static final class CellLabelFunction extends ScalarFunction {
    private static final long serialVersionUID = 1;

    public String eval(long cell) {
      return CandidateJobParameters.GRID.label(cell);
    }
  }

  /** The latitude or the longitude of a cell's centre. */
  public static final class CellCentreFunction extends ScalarFunction {
    private static final long serialVersionUID = 1;

    public double eval(long cell, boolean latitude) {
      return latitude
          ? CandidateJobParameters.GRID.centre(cell).lat()
          : CandidateJobParameters.GRID.centre(cell).lon();
    }
  }
}

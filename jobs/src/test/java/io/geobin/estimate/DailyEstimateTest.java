package io.geobin.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.geobin.config.ConfigParser;
import io.geobin.grid.Grid;
import io.geobin.grid.Grids;
import io.geobin.job.ValidatedJob;
import io.geobin.source.SourceEventSample;
import io.geobin.source.file.FileDryRun;
import io.geobin.spec.JobSpec;
import io.geobin.spec.JobSpecParser;
import io.geobin.window.Window;
import io.geobin.window.WindowScheme;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DailyEstimateTest {
  private static final long START = 1_600_041_600_000L;
  private static final long DAY = 86_400_000;

  private record Row(long time, double lat, double lon) {}

  private record Bin(long window, int level, long cell) {}

  @TempDir Path folder;

  /** Simulates events in time order, which occur only in the first hours of each day. */
  private static List<Row> simulate(int count, int days, int hoursPerDay) {
    var random = new Random(1);
    var rows = new ArrayList<Row>();
    long active = hoursPerDay * DAY / 24;
    for (long time : random.longs(count, 0, days * active).sorted().toArray()) {
      rows.add(
          new Row(
              START + time / active * DAY + time % active,
              40 + random.nextGaussian() * 0.05,
              -74 + random.nextGaussian() * 0.05));
    }
    return rows;
  }

  private JobSpec job(String source, String window, String binning, String output) {
    String yaml =
        """
        {name: t, source: {%s}, events: {latitude: lat, longitude: lon, time: time},
         window: {%s}, binning: {%s}, output: {uri: out, %s}}"""
            .formatted(source, window, binning, output);
    return JobSpecParser.of(ConfigParser.parse(yaml, "job"), folder, JobSpecParser.Overrides.NONE);
  }

  private ValidatedJob plan(List<Row> rows, String window, String binning, String output)
      throws IOException {
    var csv = new StringBuilder("time,lat,lon\n");
    rows.forEach(
        row -> csv.append(row.time + "," + (float) row.lat + "," + (float) row.lon + "\n"));
    Files.writeString(folder.resolve("in.csv"), csv);
    return ValidatedJob.of(job("file: in.csv", window, binning, output), false);
  }

  private static SourceEventSample sample(ValidatedJob plan) throws IOException {
    return FileDryRun.sample(plan.job(), plan.requiredFields(), plan.input(), Duration.ofHours(1));
  }

  private static DailyEstimate estimate(ValidatedJob plan) throws IOException {
    return DailyEstimate.of(plan, sample(plan)).orElseThrow();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dense              | 150000 | 2  | 24 | true  | size: 1m            | fixedBinLevel: 6
          sparse             | 1000   | 10 | 24 | true  | size: 1m            | fixedBinLevel: 6
          sparse and sliding | 1000   | 30 | 24 | true  | size: 5m, every: 1m | levels: [4, 6]
          bursty             | 100000 | 20 | 2  | true  | size: 1m            | fixedBinLevel: 6
          bursty, unsorted   | 100000 | 20 | 2  | false | size: 10m           | fixedBinLevel: 6, minCount: 2
          beyond the sample  | 140000 | 1  | 24 | false | size: 1d            | fixedBinLevel: 7
          beyond, minCount   | 140000 | 1  | 24 | true  | size: 1d            | fixedBinLevel: 7, minCount: 5
          """)
  void estimatesAreWithinAFactorOfTwoOfTheCounts(
      String name, int count, int days, int hours, boolean sorted, String window, String binning)
      throws IOException {
    List<Row> rows = simulate(count, days, hours);
    if (!sorted) {
      Collections.shuffle(rows, new Random(2));
    }
    ValidatedJob plan = plan(rows, window, binning, "pictures: latest");
    WindowScheme windows = WindowScheme.of(plan.job().pipeline());
    var counts = new HashMap<Bin, Integer>();
    for (Grid grid : Grids.of(plan.job().pipeline())) {
      for (Row row : rows) {
        for (Window each : windows.holding(windows.paneAt(row.time))) {
          counts.merge(
              new Bin(each.start(), grid.level(), grid.cellAt(row.lat, row.lon)), 1, Integer::sum);
        }
      }
    }
    long occupied = counts.keySet().stream().map(Bin::window).distinct().count();
    counts.values().removeIf(events -> events < plan.job().binning().minCount());
    long stored = counts.keySet().stream().map(Bin::window).distinct().count();

    DailyEstimate day = estimate(plan);

    List<Double> ratios =
        List.of(
            day.rate().events() * days / count,
            day.rate().windows() * days / occupied,
            day.bins() * days / counts.size(),
            day.output().files() * days / (3 * stored));
    assertThat(ratios).allSatisfy(ratio -> assertThat(ratio).isBetween(0.5, 2.0));
  }

  @ParameterizedTest
  @CsvSource({"'', 9", "'geojson: never', 8", "'pictures: latest, geojson: never', 2"})
  void filesFollowTheOutputSettings(String output, int filesPerWindow) throws IOException {
    ValidatedJob plan = plan(simulate(1000, 2, 24), "size: 6h", "fixedBinLevel: 6", output);

    assertThat(Math.round(estimate(plan).output().files())).isEqualTo(4L * filesPerWindow);
  }

  /** An entry has a hash of 16 bytes and the event, and takes 82 bytes before compression. */
  @Test
  void idsAddToTheState() throws IOException {
    ValidatedJob plain = plan(simulate(10_000, 1, 24), "size: 1h", "fixedBinLevel: 4", "");
    ObjectNode jobFile = (ObjectNode) plain.job().maps().document().toJson();
    jobFile.withObject("events").put("id", "time");
    JobSpec withIds =
        JobSpecParser.of(
            ConfigParser.parse(jobFile.toString(), "job"), folder, JobSpecParser.Overrides.NONE);

    double added =
        estimate(ValidatedJob.of(withIds, false)).stateBytes() - estimate(plain).stateBytes();

    assertThat(added / 10_000).isBetween(40.0, 82.0);
  }

  @Test
  void outlyingTimesAreIgnored() throws IOException {
    List<Row> rows = simulate(1000, 2, 24);
    rows.addAll(500, Collections.nCopies(20, new Row(START - 3000 * DAY, 40, -74)));
    ValidatedJob plan = plan(rows, "size: 1h", "fixedBinLevel: 6", "pictures: latest");

    assertThat(estimate(plan).rate().events()).isBetween(480.0, 520.0);
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void theStartOfAFileGivesTheRateInAnyOrder(boolean sorted) throws IOException {
    List<Row> rows = simulate(50_000, 10, 24);
    if (!sorted) {
      Collections.shuffle(rows, new Random(2));
    }
    ValidatedJob plan = plan(rows, "size: 1h", "fixedBinLevel: 6", "");
    var firstFifth = new SourceEventSample(sample(plan).segments().subList(0, 5), 1, 0.2);

    EventRate rate = EventRate.of(firstFifth, plan.job().pipeline()).orElseThrow();

    assertThat(rate.events()).isBetween(4500.0, 5500.0);
    assertThat(rate.days()).isBetween(9.0, 11.0);
  }

  @Test
  void aShortSampleGivesNoEstimate() throws IOException {
    ValidatedJob plan =
        plan(simulate(1000, 1, 1).subList(0, 50), "size: 1m", "fixedBinLevel: 6", "");

    assertThat(EstimateReport.of(plan, sample(plan)).lines())
        .singleElement()
        .asString()
        .contains("too little event time");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          lateness: 7d        | ''             | 70 MB in total at this window.lateness
          lateness: unlimited | ''             | grows without limit, by 3.7 GB a year
          lateness: unlimited | ''             | lower it with a shorter window.lateness
          lateness: 7d        | ''             | output.retention, output.geojson: never (saves 73 GB)
          lateness: 7d        | retention: 10d | 3 GB in 130,000 files in total at this output.retention
          lateness: 7d        | ''             | 210 MB in 4,300 files for a day of backlog
          """)
  void theReportGivesTotalsAndTheSettingsThatLowerThem(
      String lateness, String output, String text) {
    JobSpec job =
        job(
            "kafka: {bootstrapServers: 'b:1', topic: in}",
            "size: 1m, " + lateness,
            "fixedBinLevel: 6",
            output);
    var day =
        new DailyEstimate(
            new EventRate(30, 5e5, 1440, 1440),
            4e5,
            new OutputSize(12_960, 3e8, 2e8),
            new OutputSize(4320, 2.1e8, 2e8),
            1e7);

    EstimateReport report = EstimateReport.of(job, day);

    assertThat(report.lines() + " " + report.advice()).contains(text);
  }
}

package io.geobin.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.geobin.aggregate.Aggregator;
import io.geobin.aggregate.PaneAggregate;
import io.geobin.aggregate.PreAggregationBuffer;
import io.geobin.aggregate.Sharding;
import io.geobin.config.ConfigParser;
import io.geobin.config.UserException;
import io.geobin.event.Event;
import io.geobin.frame.Frame;
import io.geobin.frame.HeatmapGrid;
import io.geobin.frame.RevisionInfo;
import io.geobin.grid.EllipsoidAreas;
import io.geobin.grid.Position;
import io.geobin.render.CompiledMaps;
import io.geobin.render.HeatmapSettings;
import io.geobin.render.autostyle.ResolvedStyles;
import io.geobin.spec.MapsSpec;
import io.geobin.testing.Gdal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;

class GeoTiffTest {
  /** A kernel of 20 pixels, each of 10 m at the equator. */
  private static final String JOB =
      """
      binning: {fixedBinLevel: 6}
      maps:
        - {name: cells, layers: [{renderer: {type: reference-size}}]}
        - name: heat
          view: {center: [%s, %s], scale: 37795.2}
          layers: [{renderer: {type: heatmap, radius: 20px, %s}}]
      """;

  @TempDir Path folder;

  private TestExport job(double lat, double lon, String options, List<Position> events) {
    return new TestExport(folder, JOB.formatted(lon, lat, options), events);
  }

  private static double densityAt(String file, double lat, double lon) {
    return Double.parseDouble(Gdal.run("gdallocationinfo", "-valonly", "-wgs84", file, lon, lat));
  }

  /** Returns the sum of density times area, from the pixels that GDAL reads. */
  private double integral(TestExport export, String file, String... options) throws IOException {
    Path raw = folder.resolve("pixels.raw");
    var arguments = new ArrayList<>(List.of("-q", "-of", "ENVI", file, raw.toString()));
    arguments.addAll(List.of(options));
    export.gdal("gdal_translate", arguments.toArray(String[]::new));
    JsonNode info = export.json("gdalinfo", "-json", raw.toString());
    double north = info.at("/geoTransform/3").asDouble();
    double across = info.at("/geoTransform/1").asDouble();
    double down = info.at("/geoTransform/5").asDouble();
    int width = info.at("/size/0").asInt();
    FloatBuffer pixels =
        ByteBuffer.wrap(Files.readAllBytes(raw)).order(ByteOrder.nativeOrder()).asFloatBuffer();
    return IntStream.range(0, pixels.capacity())
        .filter(i -> pixels.get(i) != 0)
        .mapToDouble(
            i -> {
              int row = i / width;
              var pixel = new Envelope(0, across, north + row * down, north + (row + 1) * down);
              return pixels.get(i) * EllipsoidAreas.areaKm2(pixel);
            })
        .sum();
  }

  @Test
  void oneEventGivesTheQuarticKernelOnTheGround() throws IOException {
    // At 60° a pixel of the map is 5 m, so the radius is 0.1 km.
    String file = job(60, 25, "", List.of(new Position(60, 25))).write(ExportFormat.GEOTIFF);
    double peak = 3 / (Math.PI * 0.1 * 0.1);
    double halfRadius = 0.05 / 111.4;

    assertThat(densityAt(file, 60, 25)).isCloseTo(peak, withinPercentage(2));
    assertThat(densityAt(file, 60 + halfRadius, 25)).isCloseTo(peak * 0.5625, within(peak * 0.06));
    assertThat(densityAt(file, 60, 25 - 2 * halfRadius))
        .isCloseTo(peak * 0.5625, within(peak * 0.06));
  }

  @ParameterizedTest
  @CsvSource({"40.7, -74", "-17, 180", "78, 15"})
  void densityTimesAreaIsTheNumberOfEvents(double lat, double lon) throws IOException {
    TestExport export = job(lat, lon, "", TestExport.cloud(1000, lat, lon, 0.01));

    assertThat(integral(export, export.write(ExportFormat.GEOTIFF))).isCloseTo(1000, within(0.01));
    assertThat(export.warnings).isEmpty();
  }

  @Test
  void aWorldMapKeepsTheEventsAtItsEdges() throws IOException {
    var export =
        new TestExport(
            folder,
            "binning: {fixedBinLevel: 2}\nmaps: [{name: m, view: {extent: [-180, -80, 180, 80]}, layers: [{renderer: {type: heatmap}}]}]",
            List.of(
                new Position(90, 0),
                new Position(-90, 10),
                new Position(0, 180),
                new Position(5, -180)));

    assertThat(integral(export, export.write(ExportFormat.GEOTIFF))).isCloseTo(4, within(0.001));
  }

  @Test
  void aWeightedHeatmapSumsToItsWeightsAndNamesThem() throws IOException {
    TestExport export = job(0, 0, "field: 'a<b & c'", TestExport.cloud(100, 0, 0, 0.01));
    String file = export.write(ExportFormat.GEOTIFF);

    assertThat(integral(export, file)).isCloseTo(300, within(0.01));
    assertThat(export.json("gdalinfo", "-json", file).at("/bands/0/unit").asText())
        .isEqualTo("a<b & c per km2");
  }

  @Test
  void itIsCloudOptimizedInWgs84WithOverviewsOfTheSameTotal() throws IOException {
    TestExport export = job(0, 0, "", TestExport.cloud(1000, 0, 0, 0.05));
    String file = export.write(ExportFormat.GEOTIFF);

    JsonNode info = export.json("gdalinfo", "-json", file);
    assertThat(info.at("/metadata/IMAGE_STRUCTURE/LAYOUT").asText()).isEqualTo("COG");
    assertThat(info.at("/stac/proj:epsg").asInt()).isEqualTo(4326);
    assertThat(info.at("/metadata//windowStart").asText()).isEqualTo("2020-01-01T05:00:00Z");
    assertThat(info.at("/bands/0/overviews")).hasSize(2);
    assertThat(integral(export, file, "-ovr", "1")).isCloseTo(1000, withinPercentage(1));
  }

  @Test
  void aLayersWhereAppliesToItsDensity() {
    String yaml =
        """
        binning: {fixedBinLevel: 6, categories: [{name: kind, field: kind, values: [a, b]}]}
        maps: [{name: heat, layers: [{where: {kind: [b]}, renderer: {type: heatmap}}]}]
        """;
    MapsSpec spec =
        MapsSpec.read(ConfigParser.parse("name: t\nwindow: {size: 1d}\n" + yaml, "job"), Map.of());
    CompiledMaps maps = CompiledMaps.of(spec);
    var aggregator = new Aggregator(spec.pipeline(), maps.requirements());
    PreAggregationBuffer buffer = aggregator.newBuffer();
    for (String kind : List.of("a", "a", "b")) {
      Event event = aggregator.requiredFields().newEvent();
      event.values[0] = kind;
      buffer.add(event);
    }
    PaneAggregate pane = buffer.drain(new Sharding(1)).get(0);
    Frame frame =
        aggregator.part(
            TestExport.DAY, new RevisionInfo(true, false, 1), pane, aggregator.bins(pane));

    HeatmapGrid heat =
        HeatmapSettings.of(maps, "heat", frame, ResolvedStyles.NONE).orElseThrow().heat();

    assertThat(IntStream.range(0, heat.size()).mapToDouble(heat::weight).sum()).isEqualTo(1);
  }

  @Test
  void aDistantEventIsLeftOutWithAWarning() throws IOException {
    TestExport export = job(40, -74, "", List.of(new Position(40, -74), new Position(0, 0)));

    assertThat(integral(export, export.write(ExportFormat.GEOTIFF))).isCloseTo(1, within(0.001));
    assertThat(export.warnings).singleElement().asString().contains("leaves out 1 of 2 events");
  }

  @Test
  void aJobWithoutAHeatmapIsRefused() {
    var export = new TestExport(folder, "binning: {fixedBinLevel: 6, minCount: 5}", List.of());

    assertThatThrownBy(() -> export.write(ExportFormat.GEOTIFF))
        .isInstanceOf(UserException.class)
        .hasMessageContaining("no map of this job has a heatmap");
  }
}

package io.geobin.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.geobin.config.ConfigParser;
import io.geobin.spec.JobSpec;
import io.geobin.spec.JobSpecParser;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidatedJobTest {
  @ParameterizedTest
  @CsvSource({"EPSG:27700, 0", "2056, 0", "+proj=utm +zone=30, 0", "EPSG:5880, 1", "+proj=eqc, 1"})
  void aProjectionThatMayBeWrongGetsAWarning(String crs, int warnings) throws IOException {
    String yaml =
        """
        {name: t, source: {kafka: {bootstrapServers: '127.0.0.1:1', topic: in}}, window: {size: 1h},
         events: {latitude: y, longitude: x, time: t, crs: '%s'}, binning: {fixedBinLevel: 5}}"""
            .formatted(crs);
    JobSpec job =
        JobSpecParser.of(
            ConfigParser.parse(yaml, "job"), Path.of(""), JobSpecParser.Overrides.NONE);

    assertThat(ValidatedJob.of(job, false).warnings())
        .filteredOn(warning -> warning.contains("events.crs"))
        .hasSize(warnings);
  }
}

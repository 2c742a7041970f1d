package io.geobin.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.geobin.spec.JobSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Infers a job from made-up rows in the shape of published files, and reads them with it. */
class TimeInferenceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvFileSource(resources = "time-columns.txt", delimiter = '|', quoteCharacter = '`')
  void theFirstEventGetsTheTimeAtWhichItHappened(String names, String rows, String expected)
      throws IOException {
    List<String> events = read("lat;lon;" + names + ("~" + rows).replace("~", "\n1;2;"));

    assertThat(events.get(0)).isEqualTo("1.0 2.0 " + expected + ":00Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "위도;경도",
        "地点　緯度（北緯）;地点　経度（東経）",
        "纬度;经度",
        "緯度;經度",
        "ละติจูด;ลองจิจูด",
        "Широта;Долгота",
        "خط العرض;خط الطول",
        "Vĩ độ;Kinh độ",
        "ENLEM;BOYLAM",
        "Lintang;Bujur",
        "Szerokość geograficzna;Długość geograficzna",
        "Γεωγραφικό Πλάτος;Γεωγραφικό Μήκος",
        "קו רוחב;קו אורך",
        "अक्षांश;देशांतर",
        "Breddegrad;Lengdegrad",
        "decimalLat;decimalLon",
        "DEC_LATITU;DEC_LONGIT",
        "Y좌표;X좌표",
        "ＬＡＴ;ＬＯＮ"
      })
  void latitudeAndLongitudeAreKnownInManyLanguages(String names) throws IOException {
    String[] axes = names.split(";", -1);

    assertThat(read(axes[1] + ";" + axes[0] + "\n2;1"))
        .containsExactly("1.0 2.0 1970-01-01T00:00:00Z");
  }

  @Test
  void aGtfsRealtimeVehicleIsDatedByItsTimestamp() throws IOException {
    String feed =
        """
        {"header":{"timestamp":"1700000100"},"entity":[{"id":"1","vehicle":{
          "trip":{"startTime":"16:04:00","startDate":"20231114"},
          "position":{"latitude":1,"longitude":2},"timestamp":"1700000040"}}]}
        """;

    assertThat(read(feed)).containsExactly("1.0 2.0 2023-11-14T22:14:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      date_a;date_b    | 2020-03-04;2021-05-06 | close choice: it is from date_a, which 100% of the events have; for date_b
      date;x           | 1399/03/14;1          | around the year 1399; if they are of another calendar
      updated_at;x     | 2020-03-04;1          | from updated_at, which may not be when the events happened
      date;x           | week 7 of 20;1        | all events are in one window, because no date can be read from date
      year;event_date  | 2020;2020-W07-Q3      | the time is from year, because no date can be read from event_date
      date;time        | 2020-03-04;5h-6h      | only a date, because no time of day can be read from time
      """)
  void aDoubtfulChoiceGetsAWarning(String names, String row, String warning) throws IOException {
    assertThat(infer("lat;lon;" + names + "\n1;2;" + row).warnings())
        .singleElement()
        .asString()
        .contains(warning);
  }

  @ParameterizedTest
  @CsvSource({"2021-03-04T05:06, true", "2020-03-04T07:06, false"})
  void dailyAndLongerWindowsGetUnlimitedLateness(String last, boolean unlimited)
      throws IOException {
    String jobFile = infer("lat;lon;time\n1;2;2020-03-04T05:06\n1;2;" + last).jobFile("in.csv");

    assertThat(jobFile.contains("lateness: unlimited")).isEqualTo(unlimited);
  }

  @Test
  void twoFieldsThatAgreeGetNoWarning() throws IOException {
    assertThat(infer("lat;lon;date;year;month\n1;2;2020-03-04;2020;3").warnings()).isEmpty();
  }

  @Test
  void theSecondOfTwoColumnsWithOneNameCanBeChosen() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("in"),
            "lat,lon,date,date\n1,2,2001-03-11,2019-08-11\nlat,lon,date,date");
    String events = "latitude: lat, longitude: lon, time: date";

    assertThat(FileScanResult.of(file, TestJobs.job(events), TestJobs.NOTHING).warnings())
        .anySatisfy(
            warning ->
                assertThat(warning).contains("more than one column is named date", "\"date (2)\""));
    assertThat(
            RecordingListener.inFile(file, TestJobs.job(events + " (2)"), TestJobs.NOTHING)
                .outcomes)
        .containsExactly("1.0 2.0 2019-08-11T00:00:00Z");
  }

  private JobInference infer(String content) throws IOException {
    return JobInference.of(Files.writeString(folder.resolve("in"), content), null);
  }

  private List<String> read(String content) throws IOException {
    Path file = Files.writeString(folder.resolve("in"), content);
    JobSpec job = TestJobs.read(JobInference.of(file, null).jobFile("in"), folder);
    return RecordingListener.inFile(file, job, TestJobs.NOTHING).outcomes;
  }
}

package io.geobin.input.infer;

import io.geobin.input.names.WordRole;
import io.geobin.input.time.EventTimeReader;
import io.geobin.input.value.TextUtils;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Chooses the time fields, and warns when the choice was close or a date could not be read. */
final class TimeInference {
  /** A rival within this many points of the best candidate makes the choice close. */
  private static final double CLOSE_POINTS = 20;

  private static final int MAX_LISTED = 8;
  private static final int EARLIEST_USUAL_YEAR = 1500;

  private final RecordSample sample;
  private final List<TimeFieldCandidate> candidates;

  TimeInference(RecordSample sample) {
    this.sample = sample;
    this.candidates = TimeFieldFinder.all(sample);
  }

  Optional<TimeFieldCandidate> chosen() {
    return candidates.stream().findFirst();
  }

  /** Returns the fields of all candidates. */
  List<String> fields() {
    return candidates.stream().flatMap(time -> time.fields().stream()).toList();
  }

  /** Writes the keys of {@code events}. {@code localZone} is that of the events' place. */
  JobFileSection section(Optional<ZoneId> localZone) {
    var section = new JobFileSection();
    if (candidates.isEmpty()) {
      section.note(
          "time: no field seems to hold one; if one does, set events.time, and events.timeFormat for its format");
      warnAboutUnread(
          TimeFieldFinder.dateLike(sample), "all events are in one window, because ", section);
      return section;
    }
    TimeFieldCandidate time = candidates.get(0);
    section.note(
        "time: "
            + time.describe()
            + (time.isLocal() ? ", read as UTC; events.timeZone changes this" : ""));
    List<TimeFieldCandidate> others = candidates.subList(1, candidates.size());
    if (!others.isEmpty()) {
      section.note(
          "the time could also be %s; set events.time"
              .formatted(
                  others.stream()
                      .limit(MAX_LISTED)
                      .map(TimeFieldCandidate::describe)
                      .collect(Collectors.joining(" or "))));
    }
    warnAboutChoice(time, others, section);
    warnAboutUnreadTimeOfDay(time, section);
    warnAboutCalendar(time, section);
    section.line(key(time));
    localZone.ifPresent(
        zone -> section.comment("for the time zone of the events' place, uncomment the next line"));
    section.comment("timeZone: " + localZone.map(ZoneId::getId).orElse("UTC"));
    if (!time.ambiguousDate().isEmpty()) {
      section.note(
          "dates such as %s could have the day or the month first; set events.timeFormat"
              .formatted(time.ambiguousDate()));
      section.comment(
          "timeFormat: "
              + (time.ambiguousDate().matches("\\d+") ? "ddMMyyyy" : "dd/MM/yyyy")
              + (time.hasTimeOfDay() ? " HH:mm" : ""));
    } else if (!time.ambiguousDayCount().isEmpty()) {
      section.note(
          "numbers such as %s may count days; %s"
              .formatted(time.ambiguousDayCount(), EventTimeReader.DAY_COUNT_ADVICE));
      section.comment("timeFormat: epochDays");
    }
    return section;
  }

  private void warnAboutChoice(
      TimeFieldCandidate time, List<TimeFieldCandidate> others, JobFileSection section) {
    String first = time.fields().get(0);
    Optional<TimeFieldCandidate> rival =
        others.stream().filter(other -> isRival(other, time)).findFirst();
    Optional<String> repeated = sample.names().repeatWarning(first);
    if (repeated.isPresent()) {
      section.preview("warning: " + repeated.get());
    } else if (rival.isPresent()) {
      section.warn(
          "the time was a close choice: it is from %s, which %s of the events have; for %s, which %s have, set events.%s"
              .formatted(
                  time.describe(),
                  percent(time),
                  rival.get().describe(),
                  percent(rival.get()),
                  key(rival.get())));
    } else if (time.relevance() == FieldRelevance.PROCESSING) {
      section.warn(
          "the time is from %s, which may not be when the events happened; check events.time"
              .formatted(time.describe()));
    }

    warnAboutUnread(
        TimeFieldFinder.dateLike(sample).stream()
            .filter(field -> !fields().contains(field) && sample.name(field).has(WordRole.DATE))
            .filter(
                field ->
                    sample.mostValues(
                        field,
                        value -> value.text().chars().filter(Character::isDigit).count() >= 5))
            .filter(
                field -> !time.hasDay() || FieldRelevance.of(field).compareTo(time.relevance()) < 0)
            .toList(),
        "the time is from %s, because ".formatted(time.describe()),
        section);
  }

  /** Detects a field whose name is the date's, but for a word that means the time of day. */
  private void warnAboutUnreadTimeOfDay(TimeFieldCandidate time, JobFileSection section) {
    if (time.fields().size() > 1 || time.hasTimeOfDay()) {
      return;
    }
    List<String> stem = sample.name(time.fields().get(0)).without(WordRole.DATE);
    sample.fields().stream()
        .filter(field -> !fields().contains(field) && sample.name(field).has(WordRole.TIME_OF_DAY))
        .filter(field -> sample.name(field).without(WordRole.TIME_OF_DAY).equals(stem))
        .filter(field -> sample.mostValues(field, value -> value.text().matches(".*\\d.*")))
        .findFirst()
        .ifPresent(
            field ->
                section.warn(
                    "the events have only a date, because no time of day can be read from %s (such as %s); if it has one, set events.time and events.timeFormat"
                        .formatted(
                            field, TextUtils.quote(sample.firstValues(field).get(0).text()))));
  }

  /** The years of the Iranian and Islamic calendars are valid, but six centuries too early. */
  private static void warnAboutCalendar(TimeFieldCandidate time, JobFileSection section) {
    int year =
        Instant.ofEpochMilli(time.times().get(time.times().size() / 2))
            .atOffset(ZoneOffset.UTC)
            .getYear();
    if (year < EARLIEST_USUAL_YEAR) {
      section.warn(
          "the dates in %s are read as Gregorian, around the year %d; if they are of another calendar, convert them first"
              .formatted(time.describe(), year));
    }
  }

  /** A rival is nearly as good, or has a better name, and has more or other dates. */
  private boolean isRival(TimeFieldCandidate other, TimeFieldCandidate time) {
    boolean isClose = time.score(sample.size()) - other.score(sample.size()) < CLOSE_POINTS;
    boolean isBetterNamed =
        time.relevance().isAfterTheEvent() && other.relevance().compareTo(time.relevance()) < 0;
    boolean isFuller = other.times().size() - time.times().size() > sample.size() / 10;
    return (isClose || isBetterNamed) && (isFuller || time.disagreesWith(other));
  }

  private void warnAboutUnread(List<String> fields, String consequence, JobFileSection section) {
    if (!fields.isEmpty()) {
      section.warn(
          "%sno date can be read from %s; if the time is there, set events.time and events.timeFormat"
              .formatted(
                  consequence,
                  fields.stream()
                      .limit(3)
                      .map(
                          field ->
                              "%s (such as %s)"
                                  .formatted(
                                      field,
                                      TextUtils.quote(sample.firstValues(field).get(0).text())))
                      .collect(Collectors.joining(" or "))));
    }
  }

  private String percent(TimeFieldCandidate time) {
    return 100 * time.times().size() / sample.size() + "%";
  }

  private static String key(TimeFieldCandidate time) {
    List<String> names = time.fields().stream().map(JobFileSection::yaml).toList();
    return "time: " + (names.size() == 1 ? names.get(0) : names);
  }
}

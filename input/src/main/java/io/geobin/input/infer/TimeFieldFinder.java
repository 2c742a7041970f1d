package io.geobin.input.infer;

import static io.geobin.input.names.WordRole.DATE;
import static io.geobin.input.names.WordRole.DAY;
import static io.geobin.input.names.WordRole.HOUR;
import static io.geobin.input.names.WordRole.IDENTIFIER;
import static io.geobin.input.names.WordRole.MINUTE;
import static io.geobin.input.names.WordRole.MONTH;
import static io.geobin.input.names.WordRole.NOT_A_TIME;
import static io.geobin.input.names.WordRole.SECOND;
import static io.geobin.input.names.WordRole.TIMESTAMP;
import static io.geobin.input.names.WordRole.TIME_OF_DAY;
import static io.geobin.input.names.WordRole.YEAR;

import io.geobin.input.names.FieldName;
import io.geobin.input.names.WordRole;
import io.geobin.input.value.DecimalSeparator;
import io.geobin.input.value.FieldValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the fields that may hold the event time: one timestamp, a date and a time of day, or
 * separate components from the year down. Names and a few values select the candidates, and parsing
 * the whole sample confirms them.
 */
final class TimeFieldFinder {
  private static final List<WordRole> COMPONENTS = List.of(YEAR, MONTH, DAY, HOUR, MINUTE, SECOND);

  /** A finer field is added only if this share of the records that had a time still have one. */
  private static final double MIN_KEPT_SHARE = 0.8;

  private final RecordSample sample;

  private TimeFieldFinder(RecordSample sample) {
    this.sample = sample;
  }

  /** Returns the candidates, best first. Ties keep the order of the columns. */
  static List<TimeFieldCandidate> all(RecordSample sample) {
    var finder = new TimeFieldFinder(sample);
    var found = new ArrayList<TimeFieldCandidate>();
    sample.fields().forEach(field -> finder.startingWith(field).ifPresent(found::add));
    List<String> clocks =
        found.stream().flatMap(choice -> choice.fields().stream().skip(1)).toList();
    found.removeIf(choice -> clocks.contains(choice.fields().get(0)));
    found.sort(
        Comparator.comparingDouble((TimeFieldCandidate choice) -> choice.score(sample.size()))
            .reversed());
    return found;
  }

  /** Returns the fields whose name or values suggest a date, whether or not it can be read. */
  static List<String> dateLike(RecordSample sample) {
    return sample.fields().stream()
        .filter(
            field ->
                (sample.name(field).has(DATE, TIMESTAMP, YEAR)
                        && !sample.name(field).has(NOT_A_TIME))
                    || sample.mostValues(
                        field,
                        value -> value.text().matches("\\d{1,4}([-/.])\\d\\d?\\1\\d{1,4}(\\D.*)?")))
        .toList();
  }

  private Optional<TimeFieldCandidate> startingWith(String field) {
    if (sample.name(field).has(YEAR) && !sample.name(field).has(NOT_A_TIME)) {
      Optional<TimeFieldCandidate> components = finestUsable(components(field, YEAR), 2);
      if (components.isPresent()) {
        return components.map(date -> date.fields().size() == 3 ? withTimeOfDay(date) : date);
      }
    }
    return Optional.of(field)
        .filter(this::couldBeTime)
        .map(name -> TimeFieldCandidate.of(sample, List.of(name)))
        .filter(TimeFieldCandidate::isUsable)
        .map(this::withFinerFields);
  }

  private TimeFieldCandidate withFinerFields(TimeFieldCandidate time) {
    FieldName name = sample.name(time.fields().get(0));
    boolean isCoarse = name.has(YEAR, MONTH) && !name.has(DATE);
    return time.hasTimeOfDay() || isCoarse ? time : withTimeOfDay(time);
  }

  /**
   * Almost any number is a valid time, so a numeric field needs a declared type or a name that
   * suggests a time.
   */
  private boolean couldBeTime(String field) {
    if (sample.firstValues(field).stream().anyMatch(value -> value.declaredTime() != null)) {
      return true;
    }
    FieldName name = sample.name(field);
    if (sample.mostValues(field, value -> !Double.isNaN(value.number(DecimalSeparator.EITHER)))) {
      // 20,000 is 1954 in serial days. It excludes years, HHMM and most durations.
      Predicate<FieldValue> likely =
          value ->
              Math.abs(value.number(DecimalSeparator.EITHER)) > 20_000
                  || (name.has(YEAR, DATE)
                      && value.text().matches(name.has(YEAR) ? ".{4,}" : "(1[89]|20)\\d\\d"));
      return name.has(DATE, TIMESTAMP, YEAR)
          && !name.has(NOT_A_TIME)
          && !isTimeOfDayInDigits(field)
          && sample.mostValues(field, likely);
    }
    // An identifier such as 2021-07 would be a valid month.
    int digits = name.has(DATE, TIMESTAMP) ? 2 : name.has(IDENTIFIER) ? 8 : 3;
    return sample.mostValues(
        field,
        value ->
            value.kind() == FieldValue.Kind.TEXT
                && value.text().chars().filter(Character::isDigit).count() >= digits);
  }

  /** HHMMSS would also be a valid count of days, but such a count would span centuries. */
  private boolean isTimeOfDayInDigits(String field) {
    // A program that holds whole numbers as floats writes them with a point.
    String point = "(\\.0+)?";
    return sample.name(field).has(TIME_OF_DAY)
        && sample.firstValues(field).stream()
            .allMatch(value -> value.text().matches("\\d{1,6}" + point))
        && sample.mostValues(
            field, value -> value.text().matches("\\d{0,2}[0-5]\\d[0-5]\\d" + point))
        && !sample.mostValues(field, value -> value.text().matches("[34]\\d{4}" + point));
  }

  /**
   * Adds the time-of-day field whose name is most similar to the date's, or else the nearest
   * column.
   */
  private TimeFieldCandidate withTimeOfDay(TimeFieldCandidate date) {
    String name = date.fields().get(0);
    List<String> fields = sample.fields();
    List<String> stem = sample.name(name).without(DATE, YEAR);
    Comparator<String> similarity =
        Comparator.comparing(
                (String clock) -> !sample.name(clock).without(TIME_OF_DAY).equals(stem))
            .thenComparing(clock -> !sample.firstValues(clock).get(0).text().contains(":"))
            .thenComparing(clock -> Math.abs(fields.indexOf(clock) - fields.indexOf(name) - 0.25));
    return fields.stream()
        .filter(clock -> !date.fields().contains(clock) && couldBeTimeOfDay(clock))
        .filter(
            clock ->
                !FieldRelevance.of(clock).isAfterTheEvent()
                    || FieldRelevance.of(name).isAfterTheEvent())
        .filter(clock -> !hasOwnDate(clock))
        .sorted(similarity)
        .flatMap(
            clock ->
                finestUsable(
                    Stream.concat(date.fields().stream(), timeOfDayComponents(clock).stream())
                        .toList(),
                    date.fields().size() + 1)
                    .stream())
        .filter(choice -> keepsMost(choice, date))
        .findFirst()
        .orElse(date);
  }

  private boolean couldBeTimeOfDay(String field) {
    FieldName name = sample.name(field);
    return !name.has(NOT_A_TIME, WordRole.CATEGORY, IDENTIFIER)
        && (name.has(TIME_OF_DAY)
            || sample.mostValues(
                field,
                value ->
                    value.text().matches("[012]\\d:[0-5]\\d(:[0-5]\\d)?")
                        && name.words().stream().allMatch(word -> word.roles().isEmpty())));
  }

  /** A time of day may have a placeholder date, but never one after 1970. */
  private boolean hasOwnDate(String clock) {
    long afterDummies = Instant.parse("1971-01-01T00:00:00Z").toEpochMilli();
    return couldBeTime(clock)
        && sample.firstValues(clock).get(0).text().length() > "HHMMSS".length()
        && TimeFieldCandidate.of(sample, List.of(clock)).times().stream()
            .anyMatch(time -> time >= afterDummies);
  }

  private List<String> timeOfDayComponents(String clock) {
    boolean hours =
        sample.name(clock).has(HOUR)
            && sample.firstValues(clock).stream().allMatch(value -> value.text().length() <= 2);
    return hours ? components(clock, HOUR) : List.of(clock);
  }

  /** Returns {@code field}, which has the role {@code first}, and the finer components. */
  private List<String> components(String field, WordRole first) {
    var components = new ArrayList<>(List.of(field));
    for (WordRole role : COMPONENTS.subList(COMPONENTS.indexOf(first) + 1, COMPONENTS.size())) {
      Optional<String> next = component(role, stem(field), components);
      if (next.isEmpty()) {
        break;
      }
      components.add(next.get());
    }
    return components;
  }

  /** Finds the field with the same stem, or with none as in {@code accident_year, month}. */
  private Optional<String> component(WordRole role, List<String> stem, List<String> taken) {
    List<String> named =
        sample.fields().stream()
            .filter(field -> !taken.contains(field))
            .filter(field -> sample.name(field).has(role) && !sample.name(field).has(NOT_A_TIME))
            .filter(
                field ->
                    role == HOUR
                        || sample.mostValues(
                            field, value -> value.text().length() <= (role == MONTH ? 12 : 6)))
            .filter(field -> role != DAY || !holdsWeekdayNumbers(field))
            .toList();
    return Stream.concat(
            named.stream().filter(field -> stem(field).equals(stem)),
            named.stream().filter(field -> stem(field).isEmpty() && isAboutTheEvent(taken.get(0))))
        .findFirst();
  }

  private static boolean isAboutTheEvent(String field) {
    return FieldRelevance.of(field) == FieldRelevance.OCCURRENCE;
  }

  /** Several national files call the day of the week "day", and have no day of the month. */
  private boolean holdsWeekdayNumbers(String field) {
    Set<String> days = sample.counts(field).keySet();
    return days.size() == 7
        && days.stream().allMatch(day -> day.matches("0?[0-7]"))
        && hasSeveralMonths();
  }

  private boolean hasSeveralMonths() {
    return sample.fields().stream()
        .filter(field -> sample.name(field).has(MONTH))
        .anyMatch(field -> sample.counts(field).size() > 1);
  }

  private List<String> stem(String field) {
    return sample.name(field).without(YEAR, MONTH, DAY, HOUR, MINUTE, SECOND);
  }

  /** Returns the most components, but at least {@code fewest}, that keep most of the records. */
  private Optional<TimeFieldCandidate> finestUsable(List<String> components, int fewest) {
    Optional<TimeFieldCandidate> best = Optional.empty();
    for (int count = fewest; count <= components.size(); count++) {
      var finer = TimeFieldCandidate.of(sample, components.subList(0, count));
      if (finer.isUsable() && (best.isEmpty() || keepsMost(finer, best.get()))) {
        best = Optional.of(finer);
      }
    }
    return best;
  }

  private static boolean keepsMost(TimeFieldCandidate finer, TimeFieldCandidate coarser) {
    return finer.times().size() >= MIN_KEPT_SHARE * coarser.times().size();
  }
}

package io.geobin.kafka;

import static io.geobin.kafka.KafkaErrorMessages.causedBy;

import io.geobin.config.OptionException;
import io.geobin.config.UserException;
import io.geobin.spec.KafkaSpec;
import io.geobin.spec.OutputSpec;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The ids, time limits and producer settings of a job's Kafka transactions. */
public final class TransactionSettings {
  /** How to allow longer transactions, as the end of a message. */
  public static final String RAISE_TIMEOUT =
      "raise transaction.timeout.ms in the job's Kafka properties and transaction.max.timeout.ms on the broker";

  private static final String TIMEOUT_KEY = "transaction.timeout.ms";
  private static final Map<String, String> DEFAULTS =
      Map.ofEntries(
          // The longest that a broker allows by default; it refuses Flink's default of one hour.
          Map.entry(TIMEOUT_KEY, "900000"),
          Map.entry("batch.size", "262144"),
          // This delays no committed record: a checkpoint flushes the producer before it commits.
          Map.entry("linger.ms", "100"),
          Map.entry("compression.type", "lz4"));

  private TransactionSettings() {}

  /** Returns the time after which the broker aborts a transaction. */
  public static Duration timeout(KafkaSpec kafka) {
    String millis = kafka.client(DEFAULTS).getProperty(TIMEOUT_KEY).strip();
    if (!millis.matches("[1-9]\\d{0,9}")) {
      throw new OptionException(
          "%s is \"%s\"; use a number of milliseconds, such as 900000"
              .formatted(TIMEOUT_KEY, millis));
    }
    return Duration.ofMillis(Long.parseLong(millis));
  }

  /**
   * Returns the age at which an uncommitted transaction fails its task. The last fifth of the
   * timeout is left for the restart, which commits the transactions of a completed checkpoint.
   */
  public static Duration maxAge(KafkaSpec kafka) {
    return timeout(kafka).multipliedBy(4).dividedBy(5);
  }

  /** No job name or topic contains a colon, so no job's prefix begins another job's. */
  static String idPrefix(String job, OutputSpec.Topics topics) {
    return "geobin:%s:%s:".formatted(job, topics.bins());
  }

  static Properties producerConfig(KafkaSpec kafka) {
    Properties config = KafkaClients.config(kafka, DEFAULTS);
    config.setProperty("key.serializer", ByteArraySerializer.class.getName());
    config.setProperty("value.serializer", ByteArraySerializer.class.getName());
    return config;
  }

  /**
   * Throws unless this user can use transactions with the job's timeout. It uses a transactional id
   * that no sink has, so a running job is not fenced, and it writes no record.
   */
  static void probe(String job, OutputSpec.Topics topics) {
    KafkaSpec kafka = topics.kafka();
    Properties config = producerConfig(kafka);
    config.setProperty("transactional.id", idPrefix(job, topics) + "preflight");
    // A broker's first transaction waits for the creation of its transaction log.
    config.putIfAbsent("max.block.ms", "30000");
    try (Admin admin = KafkaClients.admin(kafka)) {
      var producer = new KafkaProducer<byte[], byte[]>(config);
      try {
        producer.initTransactions();
      } finally {
        producer.close(Duration.ZERO);
      }
      // The sink lists transactions at each start, to abort those of an earlier attempt.
      admin
          .listTransactions(
              new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING)))
          .all()
          .get();
    } catch (KafkaException | ExecutionException e) {
      throw explain(kafka, job, e);
    } catch (InterruptedException e) {
      throw TopicAdmin.interrupted(kafka, e);
    }
  }

  private static UserException explain(KafkaSpec kafka, String job, Exception failure) {
    if (causedBy(failure, AuthorizationException.class)) {
      return new UserException(
          KafkaErrorMessages.missingRight(
                  kafka, "Write", "transactional ids that begin with geobin:%s:".formatted(job))
              + OutputTopicCreator.OR_DISABLE);
    }
    if (KafkaErrorMessages.mentions(failure, "transaction.max.timeout.ms")) {
      return new UserException(
          "Kafka at %s does not allow a transaction timeout of %d ms; lower %s in the job's Kafka properties, or raise transaction.max.timeout.ms on the broker"
              .formatted(kafka, timeout(kafka).toMillis(), TIMEOUT_KEY));
    }
    if (causedBy(failure, UnsupportedVersionException.class)
        || causedBy(failure, TimeoutException.class)) {
      return new UserException(
          "Kafka at %s cannot start a transaction; use Kafka 3.0 or later, with at least transaction.state.log.replication.factor brokers%s"
              .formatted(kafka, OutputTopicCreator.OR_DISABLE));
    }
    return KafkaClients.explain(kafka, failure);
  }
}

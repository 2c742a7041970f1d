package io.geobin.store;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.MalformedURLException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URL;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import javax.net.ssl.SSLException;

/** Reads parts of a file on a web server, with range requests. */
final class HttpRangeReader extends RangeReader {
  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(3);
  private static final Duration READ_TIMEOUT = Duration.ofSeconds(8);

  /** Bounds a response that keeps arriving, but too slowly to be of use. */
  private static final Duration BODY_TIMEOUT = Duration.ofSeconds(30);

  private final URL url;

  HttpRangeReader(String url) throws IOException {
    try {
      this.url = URI.create(url).toURL();
    } catch (IllegalArgumentException | MalformedURLException e) {
      // The exception's message would quote the URL, which may hold an access key.
      throw new IOException("it is not a valid URL; write a space as %20");
    }
  }

  @Override
  Part fetch(long offset, int length) throws IOException {
    var connection = (HttpURLConnection) url.openConnection();
    connection.setConnectTimeout((int) CONNECT_TIMEOUT.toMillis());
    connection.setReadTimeout((int) READ_TIMEOUT.toMillis());
    connection.setRequestProperty("Range", rangeHeader(offset, length));
    connection.setRequestProperty("Accept", "*/*");
    connection.setRequestProperty("User-Agent", "geobin");
    int status;
    try {
      status = connection.getResponseCode();
      if (holdsRange(connection, offset, length)) {
        return new Part(body(connection, length), version(connection));
      }
    } catch (IOException e) {
      connection.disconnect();
      throw new IOException(explain(e));
    }
    connection.disconnect();
    if (status == 416) { // The range starts after the end of the file.
      return new Part(new byte[0], "");
    }
    throw new IOException(explain(status));
  }

  /** A server may answer with the whole file, if the range covers it. */
  private static boolean holdsRange(HttpURLConnection response, long offset, int length)
      throws IOException {
    long size = response.getContentLengthLong();
    return response.getResponseCode() == 200
        ? offset == 0 && size >= 0 && size <= length
        : response.getResponseCode() == 206
            && String.valueOf(response.getHeaderField("Content-Range"))
                .startsWith("bytes " + offset + "-");
  }

  private static byte[] body(HttpURLConnection response, int length) throws IOException {
    long start = System.nanoTime();
    byte[] bytes = new byte[length];
    int filled = 0;
    try (InputStream in = response.getInputStream()) {
      while (filled < length) {
        int read = in.read(bytes, filled, length - filled);
        if (read < 0) {
          break;
        }
        filled += read;
        if (System.nanoTime() - start > BODY_TIMEOUT.toNanos()) {
          throw new SocketTimeoutException();
        }
      }
    }
    if (filled < Math.min(length, response.getContentLengthLong())) {
      throw new EOFException();
    }
    return Arrays.copyOf(bytes, filled);
  }

  private static String version(HttpURLConnection response) {
    String range = response.getHeaderField("Content-Range");
    String size =
        range == null
            ? Long.toString(response.getContentLengthLong())
            : range.substring(range.indexOf('/') + 1);
    return size + " " + response.getHeaderField("ETag");
  }

  private String explain(IOException failure) {
    String cause;
    if (failure instanceof UnknownHostException) {
      cause = "is unknown";
    } else if (failure instanceof SocketTimeoutException) {
      cause = "did not answer in time";
    } else if (failure instanceof ConnectException) {
      cause = "refused the connection";
    } else if (failure instanceof SSLException) {
      cause = "has no TLS certificate that Java trusts";
    } else {
      cause = "ended the connection";
    }
    return "the server %s %s; check the URL and the server".formatted(url.getHost(), cause);
  }

  private static String explain(int status) {
    return switch (status) {
      case 200, 206 ->
          "the server does not support range requests; use one that does, or download the file";
      case 301, 302, 303, 307, 308 ->
          "the server redirects it (HTTP %d); use the final URL".formatted(status);
      case 401, 403 ->
          "the server denies access (HTTP %d); use a public URL, or s3:// for a private archive"
              .formatted(status);
      case 404 -> "the server has no such file (HTTP 404); correct the URL";
      default -> "the server answered HTTP %d; check the server".formatted(status);
    };
  }
}

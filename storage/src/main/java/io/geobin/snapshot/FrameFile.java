package io.geobin.snapshot;

import io.geobin.config.UserException;
import io.geobin.frame.EncodedFrame;
import io.geobin.frame.Frame;
import io.geobin.frame.FrameCodec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** A frame as it is stored: {@link FrameCodec}'s format, in gzip. */
public final class FrameFile {
  /** A Huffman code takes at least one bit for a byte. */
  private static final int MAX_USUAL_RATIO = 8;

  private FrameFile() {}

  public static byte[] compress(EncodedFrame frame) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new HuffmanGzipStream(bytes)) {
      frame.writeTo(out);
    }
    return bytes.toByteArray();
  }

  public static Frame read(byte[] file, String path) {
    try {
      return FrameCodec.read(new DataInputStream(new ByteArrayInputStream(decompress(file))));
    } catch (IOException e) {
      throw new UserException(
          "the stored file %s is damaged; restore it from a backup, or run the job again for its period"
              .formatted(path),
          e);
    }
  }

  /** Reads to the end, so that gzip's checksum detects a damaged file before it is decoded. */
  private static byte[] decompress(byte[] file) throws IOException {
    try (var in = new GZIPInputStream(new ByteArrayInputStream(file), 1 << 16)) {
      // The trailer has the size. One array of that size is much faster than many pieces.
      int stated =
          ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(file.length - Integer.BYTES);
      byte[] content =
          new byte[(int) Math.max(0, Math.min(stated, (long) MAX_USUAL_RATIO * file.length))];
      int length = in.readNBytes(content, 0, content.length);
      byte[] rest = in.readAllBytes();
      return rest.length == 0
          ? content
          : ByteBuffer.allocate(length + rest.length).put(content, 0, length).put(rest).array();
    }
  }

  /**
   * Coordinates do not repeat, so a search for repeats would take most of the time and gain little.
   */
  private static final class HuffmanGzipStream extends GZIPOutputStream {
    HuffmanGzipStream(OutputStream out) throws IOException {
      super(out, 1 << 14);
      def.setStrategy(Deflater.HUFFMAN_ONLY);
    }
  }
}

package io.geobin.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZstandardTest {
  @TempDir Path folder;

  private static void appendFrame(Path file, byte[] bytes) throws IOException {
    try (var out =
        new ZstdOutputStream(
            Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND))) {
      out.setChecksum(true).write(bytes);
    }
  }

  @Test
  void readsSeveralFramesAfterASkippableOne() throws IOException {
    byte[] text = Files.readAllBytes(GisFiles.source(folder));
    Path file = Files.write(folder.resolve("a.zst"), HexFormat.of().parseHex("502a4d180100000000"));
    appendFrame(file, Arrays.copyOf(text, 100));
    appendFrame(file, Arrays.copyOfRange(text, 100, text.length));

    assertThat(GisFiles.events(file)).isEqualTo(GisFiles.EVENTS);
  }

  @Test
  void aCopyBesideItsOriginalIsNotCountedAgain() throws IOException {
    Path source = GisFiles.source(folder);
    appendFrame(Path.of(source + ".zst"), Files.readAllBytes(source));

    assertThat(GisFiles.events(folder)).isEqualTo(GisFiles.EVENTS);
  }

  @Test
  void ofTwoLaterFormatsWithOneNameOnlyOneIsRead() throws IOException {
    Path source = GisFiles.source(folder);
    appendFrame(folder.resolve("a.geojson.zst"), Files.readAllBytes(source));
    GisFiles.convert(source, "a.kml", "");
    Files.delete(source);

    assertThat(GisFiles.events(folder)).isEqualTo(GisFiles.EVENTS);
  }

  @Test
  void damageIsReported() throws IOException {
    Path file = folder.resolve("a.zst");
    appendFrame(file, Files.readAllBytes(GisFiles.source(folder)));

    GisFiles.assertDamageIsReported(file, file, 200);
  }
}

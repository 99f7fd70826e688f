package io.github.extremal.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.extremal.InputException;
import io.github.extremal.InputException.Place;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceTest {
  private static final String TEXT = "# Fläche in €\nvar x;\n";
  private static final String MARK = Character.toString(0xFEFF);

  @TempDir Path folder;

  private Source read(byte[] bytes) throws IOException {
    return Source.read(Files.write(folder.resolve("f"), bytes), "f");
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream zip = new GZIPOutputStream(out)) {
      zip.write(bytes);
    }
    return out.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,false",
    "UTF-16LE,true",
    "UTF-16BE,false",
    "UTF-16BE,true",
    "windows-1252,false"
  })
  void decodesWithEveryLineEndingZippedOrNot(String charset, boolean marked) throws IOException {
    for (String ending : new String[] {"\n", "\r\n", "\r"}) {
      byte[] bytes =
          ((marked ? MARK : "") + TEXT.replace("\n", ending)).getBytes(Charset.forName(charset));
      assertThat(read(bytes).text()).isEqualTo(TEXT);
      Source zipped = read(gzip(bytes));
      assertThat(zipped.place(0)).isEqualTo(new Place("f", 1, 1, "# Fläche in €"));
      assertThat(zipped.place(TEXT.indexOf('x'))).isEqualTo(new Place("f", 2, 5, "var x;"));
    }
  }

  @Test
  void pastedSignsBecomeAsciiAndKeepTheirColumns() {
    String line = "proﬁt ≤ 2×a − b ≥ ".repeat(20) + "z";
    Source source = Source.of("f", "first\r\n" + line + Character.toString(0xA0) + "\r\n");
    assertThat(source.text()).isEqualTo("first\n" + "profit <= 2*a - b >= ".repeat(20) + "z \n");
    Place place = source.place(source.text().indexOf('z'));
    assertThat(place.line()).isEqualTo(2);
    assertThat(place.column()).isEqualTo(line.length());
    assertThat(source.verbatim(6, 15)).isEqualTo("proﬁt ≤");
  }

  @Test
  void theEndHasAPlace() throws IOException {
    assertThat(read(new byte[0]).place(0)).isEqualTo(new Place("f", 1, 1, ""));
    assertThat(Source.of("f", "a≤b").error(4, "short")).hasMessage("f:1:4: short");
  }

  @Test
  void refusesWhatIsNotText() throws IOException {
    byte[] noise = new byte[5000];
    new Random(1).nextBytes(noise);
    byte[] zipped = gzip(TEXT.repeat(100).getBytes(UTF_8));
    assertThatThrownBy(() -> read(noise))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("binary");
    assertThatThrownBy(() -> read(Arrays.copyOf(zipped, zipped.length / 2)))
        .hasMessageContaining("cut off");
    zipped[zipped.length - 6] ^= 1;
    assertThatThrownBy(() -> read(zipped)).hasMessageContaining("damaged");
    assertThatThrownBy(() -> Source.read(folder, "d")).hasMessageContaining("folder");
    assertThatThrownBy(() -> Source.read(folder.resolve("no"), "no"))
        .hasMessage("no: no such file");
  }

  @Test
  void refusesAGzipBomb() throws IOException {
    byte[] mebibyte = gzip(" ".repeat(1 << 20).getBytes(UTF_8));
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    for (int i = 0; i < 4096; i++) {
      bomb.write(mebibyte);
    }
    assertThatThrownBy(() -> read(bomb.toByteArray()))
        .hasMessageContaining("after gunzip")
        .hasMessageContaining("limit");
  }

  @Test
  void extensionsMatchInAnyCase() {
    assertThat(ModelReader.hasExtension("PLAN.MPS.GZ", "mps")).isTrue();
    assertThat(ModelReader.hasExtension("plan.Mps", ".mps")).isTrue();
    assertThat(ModelReader.hasExtension("pumps", "mps")).isFalse();
  }
}

package dev.hornbook.engine.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hornbook.engine.syntax.decode.DecodedText;
import dev.hornbook.engine.syntax.decode.SourceDecoder;
import dev.hornbook.engine.term.PrologError;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceDecoderTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "GBK 北京",
                "GBK 张三",
                "GBK 父亲",
                "GBK 你好，世界",
                "GBK 狗",
                "GBK 动物识别系统",
                "Shift_JIS こんにちは",
                "Shift_JIS 東京",
                "Shift_JIS 太郎",
                "Shift_JIS プログラム",
                "windows-1251 привет",
                "windows-1251 Иван",
                "windows-1251 мама мыла раму",
                "windows-1251 отец",
                "windows-1251 Москва",
                "windows-1252 café",
                "windows-1252 Größe",
                "windows-1252 não é ação",
                "windows-1252 ¿Qué?",
                "windows-1252 it’s",
                "windows-1252 élève"
            })
    void tinyFilesAreDetected(String sample) {
        String[] parts = sample.split(" ", 2);
        String text = "a('" + parts[1] + "').\n";
        DecodedText decoded = SourceDecoder.decode(text.getBytes(Charset.forName(parts[0])), null);
        assertEquals(text, decoded.text());
        assertTrue(decoded.note().contains(parts[0]));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkDecides(String name) {
        Charset charset = Charset.forName(name);
        assertEquals(
                new DecodedText("é.", charset, true, null), SourceDecoder.decode("\ufeffé.".getBytes(charset), "GBK"));
    }

    @Test
    void aDirectiveDecidesUnlessItIsCommentedOut() {
        String text = "% :- encoding(utf8).\n:- encoding(iso_latin_1).\nÃ©.";
        assertEquals(
                text,
                SourceDecoder.decode(text.getBytes(StandardCharsets.ISO_8859_1), null)
                        .text());
    }

    @Test
    void damageIsReported() {
        assertTrue(
                SourceDecoder.decode(new byte[] {'a', '\n', -23}, "utf8").note().contains("line 2"));
        assertThrows(PrologError.class, () -> SourceDecoder.charset("no such"));
    }
}

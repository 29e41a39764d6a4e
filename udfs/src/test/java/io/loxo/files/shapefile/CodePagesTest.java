package io.loxo.files.shapefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodePagesTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            Big-5,          Big5
            koi8r,          KOI8-R
            KOI8_U,         KOI8-U
            shiftjis,       Shift_JIS
            euc_kr,         EUC-KR
            utf_8,          UTF-8
            UTF 16 LE,      UTF-16LE
            Latin-2,        ISO-8859-2
            iso8859_15,     ISO-8859-15
            88591,          ISO-8859-1
            ISO_8859-1:1987,ISO-8859-1
            28592,          ISO-8859-2
            iso2022jp,      ISO-2022-JP
            GB-18030,       GB18030
            Mac Cyrillic,   x-MacCyrillic
            ANSI 1251,      windows-1251
            cp-932,         windows-31j
            OEM 866,        IBM866
            """)
    void caseAndPunctuationDoNotMatter(String given, String charset) {
        assertThat(CodePages.named(given).name()).isEqualTo(charset);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Big-6", "--", "8859-99", "кои8"})
    void anUnknownNameIsRefusedAsItWasGiven(String given) {
        assertThatThrownBy(() -> CodePages.named(given)).hasMessageContainingAll("Unknown encoding", given);
    }
}

package io.loxo.settings;

import java.util.Map;

/** The options that Loxo's readers and writers look at. docs/files.md says what each does. */
public enum FileOption {
    ANY_TYPE("anyType"),
    COMPRESSION("compression"),
    CORRUPT_COLUMN("columnNameOfCorruptRecord"),
    CRS("crs"),
    DECIMAL("decimal"),
    DENSIFY("densify"),
    ENCODING("encoding"),
    ESCAPE_FORMULAS("escapeFormulas"),
    HILBERT("hilbert"),
    IGNORE_CORRUPT_FILES("ignoreCorruptFiles"),
    LAT_COLUMN("latColumn"),
    LAYER("layer"),
    LINES("lines"),
    LON_COLUMN("lonColumn"),
    MODE("mode"),
    PARQUET_TYPES("parquetTypes"),
    RAW_COLUMN("rawColumn"),
    SEP("sep"),
    SKIP_ROWS("skipRows"),
    WKT_COLUMN("wktColumn");

    private final String key;

    FileOption(String key) {
        this.key = key;
    }

    public String key() {
        return key;
    }

    public boolean isOn(Map<String, String> options, boolean byDefault) {
        return Setting.parse("The option " + key, options.getOrDefault(key, String.valueOf(byDefault)));
    }
}

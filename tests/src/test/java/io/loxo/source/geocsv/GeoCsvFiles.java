package io.loxo.source.geocsv;

import io.loxo.files.Bytes;
import io.loxo.files.LayerReader;
import io.loxo.files.Reading;
import io.loxo.files.geocsv.GeoCsvReader;
import io.loxo.source.ReadOptions;
import java.io.IOException;
import java.util.Map;

/** Lets the fuzzer at the reader, with every guess left to it. */
public final class GeoCsvFiles {
    private GeoCsvFiles() {}

    public static LayerReader open(Bytes file) throws IOException {
        return new GeoCsvReader(
                file,
                GeoCsvFormat.csvOptions(new ReadOptions(Map.of(), "_corrupt_record", false, Reading.KeptGrids.NONE)));
    }
}

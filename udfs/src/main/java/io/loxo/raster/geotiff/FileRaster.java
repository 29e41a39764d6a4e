package io.loxo.raster.geotiff;

import io.loxo.raster.PixelGrid;
import io.loxo.raster.Pixels;
import io.loxo.raster.Raster;
import io.loxo.raster.Window;
import io.loxo.shape.LoxoException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The raster of one GeoTIFF with its sidecars, or one of its overviews. */
final class FileRaster implements GeoTiffRaster {
    private record Layer(TiffFile file, Image image) {}

    /** What all the levels of a file share. */
    private record Source(
            TiffFile file, Contents contents, Sidecars sidecars, List<Band> bands, boolean endsWithAlpha) {}

    private final String name;
    private final Source source;
    private final Layer data;
    private final @Nullable Layer mask;
    private final PixelGrid grid;

    private FileRaster(String name, Source source, Layer data, PixelGrid grid) {
        this.name = name;
        this.source = source;
        this.data = data;
        this.grid = grid;
        mask = Contents.of(data.file)
                .maskOf(data.file, data.image)
                .map(image -> new Layer(data.file, image))
                .or(() -> sidecarMask(source, data.image))
                .orElse(null);
    }

    static FileRaster open(String name, TiffFile file, Sidecars sidecars) {
        Contents contents = Contents.of(file);
        Image image = contents.main(file);
        Directory directory = contents.first();
        GdalMetadata metadata = new GdalMetadata(file, directory, sidecars.added(file, ".aux.xml"));
        PixelGrid grid = GeoreferenceReader.read(file, directory, image, metadata, sidecars);
        if (metadata.get("NODATA_VALUES", 0).isPresent()) {
            throw file.unsupported(
                    "marks no data by a colour, NODATA_VALUES, which Loxo does not read. Convert it with gdal_translate -mask mask");
        }
        String noData = directory.text(file, Tag.GDAL_NODATA);
        List<Band> bands = IntStream.rangeClosed(1, image.bands)
                .mapToObj(band -> new Band(
                        NoData.parse(file, metadata.get("NoDataValue", band).orElse(noData), image.type),
                        metadata.get("Scale", band)
                                .map(text -> factor(file, text))
                                .orElse(1.0),
                        metadata.get("Offset", band)
                                .map(text -> factor(file, text))
                                .orElse(0.0)))
                .toList();
        long[] extra = directory.integers(file, Tag.EXTRA_SAMPLES);
        boolean endsWithAlpha = (image.bands == 2 || image.bands == 4)
                && (image.type == SampleType.UINT8 || image.type == SampleType.UINT16)
                && metadata.get("ColorInterp", image.bands)
                        .map("alpha"::equalsIgnoreCase)
                        .orElse(extra.length > 0 && (extra[extra.length - 1] == 1 || extra[extra.length - 1] == 2));
        return new FileRaster(
                name, new Source(file, contents, sidecars, bands, endsWithAlpha), new Layer(file, image), grid);
    }

    private static double factor(TiffFile file, String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException noNumber) {
            throw file.invalid("has a scale or an offset that is not a number");
        }
    }

    private static Optional<Layer> sidecarMask(Source source, Image image) {
        return source.sidecars.added(source.file, ".msk").flatMap(file -> {
            Contents masks = Contents.of(file);
            if (!masks.main(file).masks(source.contents.main(source.file))) {
                throw file.invalid("does not have the size of the raster that it masks");
            }
            return levels(file).filter(level -> level.image.masks(image)).findFirst();
        });
    }

    private static Stream<Layer> levels(TiffFile file) {
        Contents contents = Contents.of(file);
        return Stream.concat(
                        Stream.of(file).map(contents::main),
                        Stream.of(file).flatMap(same -> contents.overviews(file).stream()))
                .map(image -> new Layer(file, image));
    }

    String path() {
        return source.file.stored().path();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public PixelGrid grid() {
        return grid;
    }

    @Override
    public int bands() {
        return data.image.bands;
    }

    @Override
    public Pixels pixels(long band) {
        return pixels(band, new LastBlock(), new LastBlock());
    }

    void checkBand(long band, String rasterName) {
        if (band < 1 || band > bands()) {
            throw new LoxoException(
                    LoxoException.Category.INVALID_ARGUMENT,
                    "No such band",
                    rasterName + " has " + (bands() == 1 ? "only band 1" : "the bands 1 to " + bands())
                            + ", and no band " + band);
        }
    }

    Pixels pixels(long band, LastBlock lastOfData, LastBlock lastOfMask) {
        checkBand(band, name);
        int index = (int) band - 1;
        Band meaning = source.bands.get(index);
        Pixels values = new BandPixels(data.file, data.image, index, meaning, lastOfData);
        if (mask != null) {
            return new MaskedPixels(
                    values,
                    new BandPixels(mask.file, mask.image, mask.image.bands == 1 ? 0 : index, Band.PLAIN, lastOfMask));
        }
        // As in GDAL, a value for no data takes the place of an alpha band, unless no sample can have that value.
        NoData noData = meaning.noData();
        if (source.endsWithAlpha && band < bands() && (noData == null || !noData.fits())) {
            return new MaskedPixels(values, new BandPixels(data.file, data.image, bands() - 1, Band.PLAIN, lastOfMask));
        }
        return values;
    }

    @Override
    public int blockWidth() {
        return data.image.blockWidth;
    }

    @Override
    public int blockHeight() {
        return data.image.blockHeight;
    }

    @Override
    public List<Window> coveredWindows() {
        return List.of(grid.window());
    }

    @Override
    public long decodedBytes() {
        int planes = mask == null && source.endsWithAlpha && data.image.stride == 1 ? 2 : 1;
        return planes * data.image.decodedBytesOfPlane() + (mask == null ? 0 : mask.image.decodedBytesOfPlane());
    }

    @Override
    public String type() {
        return data.image.type.numpyName();
    }

    @Override
    public @Nullable Double noData() {
        NoData noData = source.bands.get(0).noData();
        return noData == null ? null : noData.declared();
    }

    @Override
    public List<Raster> overviews() {
        return List.copyOf(reduced());
    }

    List<FileRaster> reduced() {
        List<Layer> levels = levels(source.file).skip(1).toList();
        if (levels.isEmpty()) {
            levels = source.sidecars.added(source.file, ".ovr").stream()
                    .flatMap(FileRaster::levels)
                    .toList();
        }
        return levels.stream()
                .filter(level -> level.image.bands == bands() && level.image.type == data.image.type)
                .filter(level -> (long) level.image.width * level.image.height < (long) grid.width() * grid.height())
                .sorted(Comparator.comparingInt(level -> -level.image.width))
                .map(level -> new FileRaster(name, source, level, stretched(level.image)))
                // An overview that lacks the mask would show the values that are hidden.
                .filter(level -> mask == null || level.mask != null)
                .toList();
    }

    private PixelGrid stretched(Image image) {
        double across = (double) grid.width() / image.width;
        double down = (double) grid.height() / image.height;
        return new PixelGrid(
                image.width,
                image.height,
                grid.system(),
                grid.originX(),
                grid.xPerColumn() * across,
                grid.xPerRow() * down,
                grid.originY(),
                grid.yPerColumn() * across,
                grid.yPerRow() * down);
    }

    @Override
    public int @Nullable [] palette() {
        long[] map = source.contents.first().integers(source.file, Tag.COLOR_MAP);
        int count = map.length / 3;
        // The standard has 16 bits for each channel, but some writers use only 8.
        int shift = Arrays.stream(map).allMatch(level -> level < 256) ? 0 : 8;
        return count == 0
                ? null
                : IntStream.range(0, count)
                        .map(i -> (int) ((map[i] >> shift) << 16
                                | (map[count + i] >> shift) << 8
                                | map[2 * count + i] >> shift))
                        .toArray();
    }
}

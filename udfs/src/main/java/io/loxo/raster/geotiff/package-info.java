/**
 * Reads GeoTIFFs by byte ranges, as GDAL writes them. {@code GeoTiffs} is the entry.
 *
 * <p>A file's {@code Contents} are its directories. Each {@code Directory} describes an {@code Image}, which decodes a block at a
 * time, through its {@code Compression} and its {@code RowCoding}. The {@code BlockCache} keeps the blocks in their stored type,
 * and {@code BandPixels} turns samples into doubles as they are read. A {@code FileRaster} adds the {@code GeoreferenceReader}, the
 * mask and the overviews, with their {@code Sidecars}. A {@code Mosaic} puts several files on one {@code Lattice}.
 */
package io.loxo.raster.geotiff;

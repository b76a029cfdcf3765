#!/usr/bin/env bash
# Has GDAL write one invented district in each form, and add up its cells in all and in each polygon. Needs gdal-bin.
set -euo pipefail
cd "$(dirname "$0")"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export GDAL_PAM_ENABLED=NO

# The north-west corner has no data, so that a sparse file leaves tiles out.
awk 'BEGIN {
  print "ncols 50\nnrows 37\nxllcorner 84.6\nyllcorner 27.9\ncellsize 0.001666666667\nNODATA_value -99999"
  for (row = 0; row < 37; row++) {
    for (column = 0; column < 50; column++) {
      value = (row * 131 + column * 71 + row * column * 7) % 997
      printf "%s ", (row < 16 && column < 16) || value % 11 == 0 ? -99999 : value / 8
    }
    print ""
  }
}' >"$scratch/source.asc"
gdal_translate -q -a_srs EPSG:4326 -ot Float32 "$scratch/source.asc" "$scratch/source.tif"

write() { gdal_translate -q "${@:2}" "$scratch/source.tif" "$1"; }
warp() { gdalwarp -q -overwrite "${@:2}" "$scratch/source.tif" "$1"; }
tiles=(-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16)

write plain.tif
write strips-lzw.tif -co COMPRESS=LZW -co BLOCKYSIZE=5
write strips-deflate-predictor.tif -co COMPRESS=DEFLATE -co PREDICTOR=3 -co BLOCKYSIZE=37
write tiles-lzw-predictor.tif "${tiles[@]}" -co COMPRESS=LZW -co PREDICTOR=2
write tiles-deflate-sparse.tif "${tiles[@]}" -co COMPRESS=DEFLATE -co SPARSE_OK=TRUE
write big-tiff-double.tif "${tiles[@]}" -ot Float64 -co BIGTIFF=YES -co COMPRESS=DEFLATE -co PREDICTOR=3
write double-predictor.tif -ot Float64 -co COMPRESS=LZW -co PREDICTOR=2
write big-endian.tif -co ENDIANNESS=BIG -co COMPRESS=LZW
write cloud.tif -of COG -co BLOCKSIZE=128 -co COMPRESS=DEFLATE
write points.tif -mo AREA_OR_POINT=Point -co COMPRESS=PACKBITS
write grid.asc -of AAIGrid
rm -f grid.prj
warp whole-numbers.tif -ot UInt16 -dstnodata 65535 -co COMPRESS=LZW -co PREDICTOR=2
warp no-data-nan.tif -dstnodata nan -co COMPRESS=DEFLATE
warp no-data-huge.tif -dstnodata 3.4028235e38 -co COMPRESS=DEFLATE
warp mollweide.tif -t_srs ESRI:54009 -tr 200 200 -r sum -ot Float64 -dstnodata -200 -co COMPRESS=LZW

echo "file,all,west,east" >sums.csv
for file in *.tif *.asc; do
  gdal_create -q -if "$file" -ot Byte -burn 0 -a_nodata 255 "$scratch/zones.tif"
  gdal_rasterize -q -a code zones.geojson "$scratch/zones.tif" 2>/dev/null
  paste -d ' ' <(gdal_translate -q -of XYZ "$file" /vsistdout/) <(gdal_translate -q -of XYZ "$scratch/zones.tif" /vsistdout/) |
    awk -v file="$file" '$3 ~ /^[0-9]/ && $3 < 65535 { all += $3; zone[$6] += $3 }
      END { printf "%s,%.2f,%.2f,%.2f\n", file, all, zone[1], zone[2] }' >>sums.csv
done

mkdir -p refused
warp refused/utm.tif -t_srs EPSG:32645 -tr 1000 1000
write refused/three-bands.tif -b 1 -b 1 -b 1 -outsize 4 4
write refused/zstandard.tif -co COMPRESS=ZSTD -outsize 4 4
write refused/nowhere.tif -co PROFILE=BASELINE -outsize 4 4

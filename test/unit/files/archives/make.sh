#!/bin/sh
# Makes the archives in this folder with the programs that people use: GNU tar, bsdtar, zip, 7z, xz and bzip2.
set -eu
out=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
cd "$work"
find "$out" -type f ! -name make.sh -delete

# "hit" is on line 3 of each log.
{ printf 'one\ntwo\nhit\n'; seq 1 3000; } > app.log
printf 'one\n' > holes.log
truncate -s 1M holes.log
printf '\nhit\n' >> holes.log

for format in gnu posix; do tar --format=$format --sparse --owner=0 --group=0 -czf "$out/sparse-$format.tgz" holes.log; done
tar --format=posix --sparse-version=0.1 --sparse --owner=0 --group=0 -czf "$out/sparse-0.1.tgz" holes.log
bsdtar --uid 0 --gid 0 -czf "$out/sparse-bsd.tgz" holes.log

zip -qX plain.zip app.log
{ printf 'MZ'; head -c 2000 /dev/zero; cat plain.zip; } > "$out/self-extracting.bin"
{ cat plain.zip; head -c 3000 /dev/zero; } > "$out/padded.zip"
cat app.log | zip -qX "$out/piped.zip" -
7z a -bso0 -tzip -mm=Deflate64 "$out/deflate64.zip" app.log
seq 1 14000 > long.log
zip -qX0 -s 64k split.zip long.log
cp split.zip "$out/split.zip"

xz --check=sha256 < app.log > "$out/sha256.xz"
xz --lzma2=dict=1GiB < app.log > "$out/dictionary.xz"
xz --block-size=2000 --check=crc32 < app.log > "$out/blocks.xz"
bzip2 < app.log > "$out/app.bz2"
rm -r "$work"

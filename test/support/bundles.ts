// Zip and tar files, written by hand so that they can also be wrong.
import { buf as crc32 } from 'crc-32';
import { deflateRawSync } from 'node:zlib';

/** Each file is `[name, content, { flags, size, sum, mode }]`. */
export function zipOf(...files) {
  const [parts, directory] = [[], []];
  let offset = 0;
  for (const [name, content, { flags = 0, size = content.length, sum, mode = 0o100644 } = {}] of files) {
    const [path, packed, fields] = [Buffer.from(name), deflateRawSync(content), Buffer.alloc(26)];
    [20, flags, 8].forEach((value, i) => fields.writeUInt16LE(value, 2 * i));
    fields.writeInt32LE(sum ?? crc32(Buffer.from(content)), 10);
    [packed.length, size, path.length].forEach((value, i) => fields.writeUInt32LE(value, 14 + 4 * i));
    const place = Buffer.alloc(14);
    place.writeUInt16LE(mode, 8);
    place.writeUInt32LE(offset, 10);
    directory.push(Buffer.concat([Buffer.from('PK\x01\x02\x14\x03'), fields, place, path]));
    parts.push(Buffer.concat([Buffer.from('PK\x03\x04'), fields, path, packed]));
    offset += parts.at(-1).length;
  }
  const [list, end] = [Buffer.concat(directory), Buffer.alloc(22)];
  end.write('PK\x05\x06');
  [8, 10].forEach((at) => end.writeUInt16LE(files.length, at));
  end.writeUInt32LE(list.length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...parts, list, end]);
}

/** Each file is `[name, content, type]`. */
export function tarOf(...files) {
  const blocks = files.flatMap(([name, content, type = '0']) => {
    const [header, bytes] = [Buffer.alloc(512), Buffer.from(content)];
    header.write(name);
    header.write(bytes.length.toString(8).padStart(11, '0'), 124);
    header.write(`        ${type}`, 148);
    header.write('ustar\x0000', 257);
    header.write(
      `${header
        .reduce((sum, byte) => sum + byte, 0)
        .toString(8)
        .padStart(6, '0')}\0`,
      148,
    );
    return [header, bytes, Buffer.alloc(-bytes.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

/** Joins buffers, arrays of bytes and Latin-1 strings. */
export const bytes = (...parts) =>
  Buffer.concat(
    parts.map((part) => Buffer.from(part, typeof part === 'string' ? 'latin1' : undefined)),
  );

const packer =
  (size, method) =>
  (...values) => {
    const buffer = Buffer.alloc(size * values.length);
    values.forEach((value, index) => buffer[method](value, index * size));
    return buffer;
  };

export const be16 = packer(2, 'writeUInt16BE');
export const be32 = packer(4, 'writeUInt32BE');
export const le16 = packer(2, 'writeUInt16LE');
export const le32 = packer(4, 'writeUInt32LE');
export const floats = packer(4, 'writeFloatLE');
export const zeros = (length) => Buffer.alloc(length);

export function box(type, ...parts) {
  const body = bytes(...parts);
  return bytes(be32(body.length + 8), type, body);
}

export const fraction = (...pairs) => ({ type: 5, count: pairs.length / 2, data: le32(...pairs) });
export const ascii = (data) => ({ type: 2, count: data.length + 1, data: bytes(data, [0]) });
/** A field that holds the offset of these bytes. */
export const pointer = (target) => ({ target });

/** A little-endian TIFF. A field is a number, a string, bytes, one of the above or a Map of fields. */
export function tiff(pages, magic = 'II*\0') {
  let file = bytes(magic, le32(0));
  const append = (data) => {
    const offset = file.length;
    file = bytes(file, data, zeros(data.length % 2));
    return offset;
  };
  const field = (value) => {
    if (value instanceof Map) return field(directory(value, 0));
    if (typeof value === 'number') return { type: 4, count: 1, data: le32(value) };
    if (typeof value === 'string') return ascii(Buffer.from(value));
    if (Buffer.isBuffer(value)) return { type: 1, count: value.length, data: value };
    return value.target ? field(append(value.target)) : value;
  };
  const directory = (fields, next) => {
    const entries = [...fields]
      .sort(([a], [b]) => a - b)
      .map(([tag, value]) => {
        const { type, count, data } = field(value);
        const slot = data.length > 4 ? le32(append(data)) : bytes(data, zeros(4 - data.length));
        return bytes(le16(tag, type), le32(count), slot);
      });
    return append(bytes(le16(entries.length), ...entries, le32(next)));
  };
  const first = pages.reduceRight((next, page) => directory(page, next), 0);
  file.writeUInt32LE(first, 4);
  return file;
}

export const fields = (object) =>
  new Map(Object.entries(object).map(([tag, value]) => [Number(tag), value]));

export function pngChunk(type, ...parts) {
  const body = bytes(type, ...parts);
  let crc = ~0;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  }
  return bytes(be32(body.length - 4), body, be32(~crc >>> 0));
}

export const withPngChunks = (png, ...chunks) =>
  bytes(png.subarray(0, 33), ...chunks, png.subarray(33));

export function withJpegMetadata(jpeg, { exif, xmp, iptc }) {
  const segment = (marker, ...parts) =>
    bytes([0xff, marker], be16(bytes(...parts).length + 2), ...parts);
  const records =
    iptc && bytes(...iptc.map(([id, data]) => bytes([0x1c, 2, id], be16(data.length), data)));
  return bytes(
    jpeg.subarray(0, 2),
    exif ? segment(0xe1, 'Exif\0\0', exif) : [],
    xmp ? segment(0xe1, 'http://ns.adobe.com/xap/1.0/\0', Buffer.from(xmp)) : [],
    iptc
      ? segment(0xed, 'Photoshop 3.0\0', '8BIM', be16(0x404, 0), be32(records.length), records)
      : [],
    jpeg.subarray(2),
  );
}

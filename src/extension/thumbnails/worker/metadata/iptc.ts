import type { Metadata } from '../../../../shared/picture';
import { hasText } from '../source';
import { withoutPlaceholder } from './exif';
import { cleanField, decodeText, parseTaken } from './text';

export const resourceIds = { iptc: 0x404, icc: 0x40f, exif: 0x422, xmp: 0x424 };
const datasets = { date: 55, time: 60, byline: 80, caption: 120 };

/** Photoshop's resource blocks, which carry IPTC in a JPEG and all metadata in a PSD. */
export function readResources(bytes: Buffer): Map<number, Buffer> {
  const resources = new Map<number, Buffer>();
  let at = 0;
  while (at + 12 <= bytes.length && hasText(bytes, '8BIM', at)) {
    const lengthAt = at + 6 + ((bytes.readUInt8(at + 6) + 2) & ~1);
    if (lengthAt + 4 > bytes.length) break;
    const length = bytes.readUInt32BE(lengthAt);
    resources.set(bytes.readUInt16BE(at + 4), bytes.subarray(lengthAt + 4, lengthAt + 4 + length));
    at = lengthAt + 4 + length + (length % 2);
  }
  return resources;
}

export function readIptc(bytes: Buffer): Metadata {
  const values = new Map<number, string[]>(Object.values(datasets).map((id) => [id, []]));
  let at = 0;
  while (at + 5 <= bytes.length && bytes[at] === 0x1c) {
    const end = at + 5 + bytes.readUInt16BE(at + 3);
    if (bytes[at + 1] === 2)
      values.get(bytes.readUInt8(at + 2))?.push(decodeText(bytes.subarray(at + 5, end)));
    at = end;
  }
  const field = (id: number) => cleanField(values.get(id)?.join('; '));
  return {
    ...parseTaken(`${field(datasets.date) ?? ''}T${field(datasets.time) ?? ''}`),
    photographer: field(datasets.byline),
    caption: withoutPlaceholder(field(datasets.caption)),
  };
}

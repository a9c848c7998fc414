import type { Metadata } from '../../../../shared/picture';
import { type Exif, readDigitized, readExif } from './exif';
import { readIptc } from './iptc';
import { tags } from './tags';
import { readXmp } from './xmp';

export interface Blocks {
  xmp?: Buffer;
  iptc?: Buffer;
}

/**
 * Merges the three standards. The camera's own record wins for what the camera knows. XMP wins for
 * what people type, because it is always Unicode and editors keep it up to date.
 */
export async function readPhoto(exif: Exif, blocks: Blocks = {}): Promise<Metadata> {
  const xmpBlock = blocks.xmp ?? (await exif.main?.bytes(tags.xmp));
  const iptcBlock = blocks.iptc ?? (await exif.main?.bytes(tags.iptc));
  const camera = exif.main || exif.photo ? await readExif(exif) : {};
  const xmp = xmpBlock ? readXmp(xmpBlock) : {};
  const iptc = iptcBlock ? readIptc(iptcBlock) : {};
  const dated = [camera, xmp, iptc].find(({ taken }) => taken) ?? (await readDigitized(exif));
  const stated = Object.entries(camera).filter(([, value]) => value !== undefined);
  return {
    ...xmp,
    ...Object.fromEntries(stated),
    taken: dated.taken,
    takenZone: dated.takenZone ?? (xmp.taken === dated.taken ? xmp.takenZone : undefined),
    photographer: xmp.photographer ?? iptc.photographer ?? camera.photographer,
    caption: xmp.caption ?? iptc.caption ?? camera.caption,
  };
}

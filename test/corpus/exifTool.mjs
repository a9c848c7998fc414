import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';

// prettier-ignore
const wanted = [
  'FileType', 'Composite:ImageSize', 'IFD0:Orientation', 'QuickTime:Rotation', 'Radiance:Orientation',
  'EXIF:DateTimeOriginal', 'DateTimeOriginal', 'XMP-photoshop:DateCreated', 'IPTC:DateCreated',
  'EXIF:CreateDate', 'DefaultCropSize', 'PNG:Gamma', 'PNG:SRGBRendering', 'PNG:ProfileName',
];

/** Each file's tags by path, or nothing if ExifTool is not installed. */
export function readWithExifTool(paths) {
  const options = ['-json', '-n', '-G0', '-a', '-q', '-charset', 'filename=utf8', '-@', '-'];
  const { stdout, error } = spawnSync('exiftool', [...wanted.map((tag) => `-${tag}`), ...options], {
    input: paths.join('\n'),
    maxBuffer: 2 ** 30,
  });
  if (error) return undefined;
  return new Map(JSON.parse(stdout).map((tags) => [resolve(tags.SourceFile), tags]));
}

function isSideways(tags) {
  if (/HEI[CF]|AVIF/.test(tags['File:FileType']))
    return tags['QuickTime:Rotation'] % 180 === 90 || tags['QuickTime:Rotation'] % 2 === 1;
  return tags['EXIF:Orientation'] >= 5 && tags['EXIF:Orientation'] <= 8;
}

export function compareSize({ rendering: { metadata } }, tags = {}) {
  const size = String(tags['EXIF:DefaultCropSize'] ?? tags['Composite:ImageSize'])
    .split(' ')
    .map(Number);
  // ExifTool gives a vector's size without its units, and the first size in an icon file.
  if (!metadata?.width || metadata.vector || /ICO|CUR/.test(metadata.format) || !(size[1] > 0))
    return undefined;
  // It cannot read the orientation of a JPEG XL codestream, so either way round will do.
  const turnedJxl = metadata.format === 'JPEG XL' && size[0] !== metadata.width;
  const sideways = turnedJxl || isSideways(tags) || /^.X/.test(tags['Radiance:Orientation'] ?? '');
  const [width, height] = sideways ? size.reverse() : size;
  // A sensor has a margin that the picture leaves out.
  const slack = /RAW|DNG/.test(metadata.format) ? 0.03 * Math.max(width, height) : 0;
  const agrees =
    Math.abs(width - metadata.width) <= slack && Math.abs(height - metadata.height) <= slack;
  return agrees ? null : `${metadata.width} × ${metadata.height}, not ${width} × ${height}`;
}

export function compareDate({ rendering: { metadata } }, tags = {}) {
  const names = [
    'EXIF:DateTimeOriginal',
    'MakerNotes:DateTimeOriginal',
    'XMP:DateTimeOriginal',
    'XMP:DateCreated',
    'Composite:DateTimeOriginal',
    'IPTC:DateCreated',
    'EXIF:CreateDate',
  ];
  const stated = names
    .map((name) => String(tags[name]))
    .find((text) => /^[1-9]\d{3}:(0[1-9]|1[0-2]):\d\d/.test(text));
  const expected = stated
    ?.slice(0, 19)
    .replace(':', '-')
    .replace(':', '-')
    .replace(' ', 'T')
    .replace(/(T\d\d:\d\d)[-+Z].*/, '$1');
  const actual = metadata?.taken;
  if (!expected && !actual) return undefined;
  return expected && actual?.startsWith(expected) ? null : `${actual}, not ${expected}`;
}

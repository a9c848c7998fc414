import { isUtf8 } from 'node:buffer';

/** Windows-1252 from 0x80. Some versions of Node decode that page as Latin-1. */
const windowsCharacters = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Writers seldom say which encoding they used, and legacy text is almost never valid UTF-8. */
export function decodeText(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString('utf8');
  return bytes
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (character) =>
      windowsCharacters.charAt(character.charCodeAt(0) - 0x80),
    );
}

/** One field's text, without the padding that cameras add. */
export function cleanField(text: string | undefined): string | undefined {
  return text?.slice(0, 2000).split('\0', 1)[0]?.trim() || undefined;
}

export interface Taken {
  taken?: string;
  takenZone?: string;
}

const datePattern =
  /^(\d{4})[-:/.]?(\d\d)[-:/.]?(\d\d)(?:[T ]\s*(\d\d):?(\d\d)(?::?(\d\d))?(?:\.\d+)?\s*(Z|[+-]\d\d:?\d\d)?)?/;

/** Reads the EXIF, XMP and IPTC spellings, and keeps the clock that they were written on. */
export function parseTaken(text: string | undefined, offset?: string): Taken | undefined {
  const match = datePattern.exec(text ?? '');
  if (!match) return undefined;
  const [, year, month, day, hour = '00', minute = '00', second = '00', zone = offset] = match;
  const taken = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  const date = new Date(`${taken}Z`);
  if (year === '0000' || date.getUTCDate() !== Number(day)) return undefined;
  const parts = /^([+-]\d\d):?(\d\d)$/.exec(zone === 'Z' ? '+00:00' : (zone ?? ''));
  return parts ? { taken, takenZone: `${parts[1]}:${parts[2]}` } : { taken };
}

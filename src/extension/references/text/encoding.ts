import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

/** A legacy code page that nothing names. Latin-1 carries its bytes through unchanged. */
export const unknownEncoding = 'unknown';

const byteOrderMarks: Record<string, Buffer> = {
  utf8: Buffer.from([0xef, 0xbb, 0xbf]),
  utf16le: Buffer.from([0xff, 0xfe]),
  utf16be: Buffer.from([0xfe, 0xff]),
};

const declaration =
  /(?:<\?xml[^>]*encoding=|<meta[^>]*charset=|@charset |#.*coding[:=] ?)["']?([\w-]+)/i;

function markOf(bytes: Buffer, encoding: string): Buffer {
  const mark = byteOrderMarks[encoding];
  return bytes.subarray(0, mark?.equals(bytes.subarray(0, mark.length)) ? mark.length : 0);
}

/** UTF-16 by its mark or by its zero bytes, `binary` for other zero bytes, else `undefined`. */
export function wideEncodingOf(bytes: Buffer): 'utf16le' | 'utf16be' | 'binary' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf16be';
  const length = Math.min(bytes.length, 512);
  const firstZero = bytes.indexOf(0);
  if (firstZero < 0 || firstZero >= length) return undefined;
  let [even, odd] = [0, 0];
  for (let i = 0; i < length; i++) {
    if (bytes[i] !== 0) continue;
    if (i % 2) odd++;
    else even++;
  }
  if (Math.min(even, odd) * 8 > Math.max(even, odd) || even + odd < length / 8) return 'binary';
  return odd ? 'utf16le' : 'utf16be';
}

export function decode(bytes: Buffer, encoding: string): string {
  const body = bytes.subarray(markOf(bytes, encoding).length);
  if (encoding === 'utf8') return body.toString('utf8');
  if (encoding === unknownEncoding) return body.toString('latin1');
  return iconv.decode(body, encoding, { stripBOM: false });
}

/** Encodes a text, with a byte-order mark if `original` has one. */
export function encode(text: string, encoding: string, original: Buffer): Buffer {
  const body = iconv.encode(text, encoding === unknownEncoding ? 'latin1' : encoding);
  return Buffer.concat([markOf(original, encoding), body]);
}

/** iconv also knows `base64` and `hex`, which a comment such as "# encoding: hex" would select. */
function isCodePage(name: string): boolean {
  const sample = 'a.png';
  return iconv.encodingExists(name) && iconv.decode(Buffer.from(sample), name) === sample;
}

/** The encoding of a text file. `configured` is the `files.encoding` setting. */
export function detectEncoding(bytes: Buffer, configured: string): string | undefined {
  const wide = wideEncodingOf(bytes);
  if (wide) return wide === 'binary' ? undefined : wide;
  const ascii = isAscii(bytes);
  // Text in a legacy code page is practically never valid UTF-8 by accident.
  if (!ascii && isUtf8(bytes)) return 'utf8';
  const declared = declaration.exec(bytes.toString('latin1', 0, 1024))?.[1];
  for (const name of declared ? [declared, configured] : [configured]) {
    if (/^utf/i.test(name)) {
      if (ascii) break;
    } else if (isCodePage(name)) {
      if (ascii || encode(decode(bytes, name), name, bytes).equals(bytes)) return name;
    }
  }
  return ascii ? 'utf8' : unknownEncoding;
}

/** Whether `after` can replace `before` in a file with this encoding. */
export function canHold(encoding: string, before: string, after: string): boolean {
  if (encoding.startsWith('utf')) return true;
  if (encoding !== unknownEncoding) {
    return iconv.decode(iconv.encode(after, encoding), encoding) === after;
  }
  return Array.from(after).every((character) => character < '\x80' || before.includes(character));
}

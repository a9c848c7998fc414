import { constants, gunzipSync } from 'node:zlib';
import { t } from '@vscode/l10n';
import type { Request } from '../image';
import { limits, requireSlowLane, tooManyBytes } from '../limits';
import { decodeText } from '../metadata/text';
import { Refusal } from '../refusal';
import { hasText, type Source } from '../source';

const mostEntityText = 4 * 1024 * 1024;
const isGzip = (bytes: Buffer) => hasText(bytes, '\x1f\x8b\x08');

/** Gives what there is of a short stream. */
const gunzip = (bytes: Buffer, maxOutputLength: number) =>
  gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength });

function decodeXml(bytes: Buffer): string {
  if (hasText(bytes, '\xff\xfe') || hasText(bytes, '<\0'))
    return new TextDecoder('utf-16le').decode(bytes);
  if (hasText(bytes, '\xfe\xff') || hasText(bytes, '\0<'))
    return new TextDecoder('utf-16be').decode(bytes);
  if (hasText(bytes, '\xef\xbb\xbf')) return bytes.toString('utf8', 3);
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(
    bytes.toString('latin1', 0, 200),
  )?.[1];
  if (!declared || /utf|ascii|1252|8859-1$/i.test(declared)) return decodeText(bytes);
  try {
    return new TextDecoder(declared).decode(bytes);
  } catch {
    return decodeText(bytes);
  }
}

export function isSvg(head: Buffer): boolean {
  const start = decodeXml(head.subarray(0, 256)).trimStart();
  if (!start.startsWith('<') && start !== '') return false;
  if (/^<svg[\s>]/.test(start)) return true;
  const text = decodeXml(head.subarray(0, 96 * 1024));
  // Comments go first, since a licence often has an address in angle brackets.
  const uncommented = text
    .split('<!--')
    .map((part, index) => (index ? part.slice(part.indexOf('-->') + 1) : part))
    .join('');
  return (
    /<!DOCTYPE\s+svg/.test(uncommented) ||
    /^(\w+:)?svg$/.test(/<([\w:]+)/.exec(uncommented)?.[1] ?? '')
  );
}

export function isSvgz(head: Buffer): boolean {
  try {
    return isGzip(head) && isSvg(gunzip(head.subarray(0, 4096), 8 * 1024 * 1024));
  } catch {
    return false;
  }
}

/** The markup as text, with its own entities expanded. */
export async function readSvgText(source: Source, request: Request): Promise<string> {
  if (source.size > limits.svgBytes) throw tooManyBytes(limits.svgBytes);
  if (source.size > limits.fastSvgBytes) requireSlowLane(request);
  let bytes = await source.all();
  if (isGzip(bytes)) {
    try {
      bytes = gunzip(bytes, request.lane === 'fast' ? limits.fastSvgBytes : limits.svgBytes);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      requireSlowLane(request);
      throw tooManyBytes(limits.svgBytes);
    }
  }
  return expandEntities(decodeXml(bytes));
}

/** Illustrator declares its namespaces and styles as entities. External ones become nothing. */
function expandEntities(text: string): string {
  const start = text.indexOf('<!DOCTYPE');
  const opening = start < 0 ? null : /^[^[>]*\[/.exec(text.slice(start, start + 1024));
  const closing = opening && /\]\s*>/.exec(text.slice(start));
  if (!closing) return text;
  const end = start + closing.index + closing[0].length;
  const entities = new Map<string, string>();
  let spent = 0;
  const expand = (part: string) =>
    part.replace(/&([\w.:-]+);/g, (reference, name: string) => {
      const value = entities.get(name);
      if (value !== undefined && (spent += value.length) > mostEntityText) {
        throw new Refusal(t('This SVG expands to too much text to be shown safely.'));
      }
      return value ?? reference;
    });
  for (const declaration of text.slice(start, end).split('<!ENTITY').slice(1)) {
    const [, name, double, single] =
      /^\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)')?/.exec(declaration) ?? [];
    if (name) entities.set(name, expand(double ?? single ?? ''));
  }
  return text.slice(0, start) + expand(text.slice(end));
}

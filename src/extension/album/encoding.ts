import iconv from 'iconv-lite';

export interface Encoding {
  name: 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';
  bom: boolean;
}

export interface Decoded {
  text: string;
  encoding: Encoding;
  /** Where the first character that the encoding cannot explain is. */
  invalidAt?: number;
}

// JSON starts with an ASCII character, so the zeros give away a wide encoding that has no mark.
const signatures: [RegExp, Encoding][] = [
  [/^fffe0000/, { name: 'utf-32le', bom: true }],
  [/^0000feff/, { name: 'utf-32be', bom: true }],
  [/^fffe/, { name: 'utf-16le', bom: true }],
  [/^feff/, { name: 'utf-16be', bom: true }],
  [/^efbbbf/, { name: 'utf-8', bom: true }],
  [/^(?!00)..000000/, { name: 'utf-32le', bom: false }],
  [/^000000(?!00)/, { name: 'utf-32be', bom: false }],
  [/^(?!00)..00/, { name: 'utf-16le', bom: false }],
  [/^00(?!00)/, { name: 'utf-16be', bom: false }],
];

export function decode(bytes: Uint8Array): Decoded {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const start = buffer.toString('hex', 0, 4);
  const encoding = signatures.find(([signature]) => signature.test(start))?.[1] ?? {
    name: 'utf-8',
    bom: false,
  };
  const text = iconv.decode(buffer, encoding.name);
  if (buffer.equals(encode(text, encoding))) return { text, encoding };
  const replaced = text.indexOf('\ufffd');
  return { text, encoding, invalidAt: replaced < 0 ? text.length : replaced };
}

export function encode(text: string, encoding: Encoding): Uint8Array {
  return iconv.encode(text, encoding.name, { addBOM: encoding.bom });
}

import assert from 'node:assert/strict';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { useWorkers } from './bench.mjs';
import {
  ascii,
  bytes,
  fields,
  fraction,
  pngChunk,
  tiff,
  withJpegMetadata,
  withPngChunks,
} from './binary.mjs';
import { assertCard, card, noise } from './card.mjs';

const packet = (attributes, elements = '') =>
  `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF><rdf:Description ${attributes}>${elements}</rdf:Description></rdf:RDF></x:xmpmeta>`;

describe('metadata', function () {
  const bench = useWorkers(this, { env: { TZ: 'Pacific/Auckland' } });
  const metadataOf = async (file) => (await bench.render(file, { task: 'metadata' })).metadata;
  const read = async (blocks) =>
    metadataOf(withJpegMetadata(await card().jpeg().toBuffer(), blocks));
  const exif = (main, photo = {}) =>
    tiff([fields({ ...main, 0x8769: fields({ 0x9000: 1, ...photo }) })]);

  it('has what a camera records, and no key for what it does not', async () => {
    const gps = fields({
      1: 'S',
      2: fraction(33, 1, 30, 1, 0, 1),
      3: 'W',
      4: fraction(70, 1, 45, 1, 0, 0),
    });
    const photo = {
      0x829a: fraction(1, 250),
      0x829d: fraction(28, 10),
      0x8827: 400,
      0x9003: '2024:05:01 09:30:00',
      0x9011: '-04:00',
      0x920a: fraction(35, 1),
      0xa434: '35mm f/1.8  ',
    };
    const main = {
      0x10e: 'OLYMPUS DIGITAL CAMERA ',
      0x10f: 'OLYMPUS IMAGING CORP.',
      0x110: 'E-M5',
      0x13b: '   ',
      0x8825: gps,
    };
    assert.deepEqual(await read({ exif: exif(main, photo) }), {
      format: 'JPEG',
      width: 96,
      height: 64,
      colorSpace: 'sRGB',
      bitDepth: 8,
      alpha: false,
      taken: '2024-05-01T09:30:00',
      takenZone: '-04:00',
      camera: 'OLYMPUS E-M5',
      lens: '35mm f/1.8',
      exposure: 0.004,
      aperture: 2.8,
      focalLength: 35,
      iso: 400,
      latitude: -33.5,
      longitude: -70.75,
    });
  });

  it('keeps a date without a zone as written, even in an hour that the local clock skips', async () => {
    const { taken, takenZone } = await read({ exif: exif({}, { 0x9003: '2024:09:29 02:30:00' }) });
    assert.deepEqual([taken, takenZone], ['2024-09-29T02:30:00', undefined]);
  });

  it('has no date for a zeroed, blank or impossible one', async () => {
    for (const date of [
      '0000:00:00 00:00:00',
      '    :  :     :  :  ',
      '2023:02:30 10:00:00',
      '2023:13:01 10:00:00',
    ]) {
      assert.equal((await read({ exif: exif({}, { 0x9003: date }) })).taken, undefined);
    }
  });

  it('takes the date from XMP or IPTC when EXIF has none', async () => {
    const fromXmp = await read({
      exif: exif({}, { 0x9003: '0000:00:00 00:00:00' }),
      xmp: packet('photoshop:DateCreated="2020-01-02T03:04:05.5Z"'),
    });
    assert.deepEqual([fromXmp.taken, fromXmp.takenZone], ['2020-01-02T03:04:05', '+00:00']);
    const fromIptc = await read({
      iptc: [
        [55, '19991231'],
        [60, '235958+0530'],
      ],
    });
    assert.deepEqual([fromIptc.taken, fromIptc.takenZone], ['1999-12-31T23:59:58', '+05:30']);
  });

  it('reads text in UTF-8, Windows-1252 and UTF-16', async () => {
    const people = ({ photographer, caption }) => [photographer, caption];
    const legacy = bytes('Jos\xe9 \x96 5\x80');
    assert.deepEqual(
      people(await read({ exif: exif({ 0x13b: '山田 🌸', 0x10e: ascii(legacy) }) })),
      ['山田 🌸', 'José – 5€'],
    );
    assert.deepEqual(
      people(
        await read({
          iptc: [
            [80, Buffer.from('Łukasz')],
            [120, legacy],
          ],
        }),
      ),
      ['Łukasz', 'José – 5€'],
    );
    assert.equal(
      (await read({ exif: exif({ 0x10e: '??????', 0x9c9b: Buffer.from('Привет\0', 'utf16le') }) }))
        .caption,
      'Привет',
    );
  });

  it("prefers XMP's text, in its default language", async () => {
    const xmp = packet(
      `aux:Lens='50mm &quot;nifty&quot;'`,
      `<dc:creator><rdf:Seq><rdf:li>Zoë</rdf:li><rdf:li>A &amp; B</rdf:li></rdf:Seq></dc:creator>
       <dc:description><rdf:Alt><rdf:li xml:lang="de">Hafen</rdf:li>
       <rdf:li xml:lang="x-default">Caf&#xE9; <![CDATA[<1>]]></rdf:li></rdf:Alt></dc:description>`,
    );
    const { photographer, caption, lens } = await read({
      exif: exif({ 0x13b: 'Old' }),
      iptc: [[120, 'Old']],
      xmp,
    });
    assert.deepEqual([photographer, caption, lens], ['Zoë; A & B', 'Café <1>', '50mm "nifty"']);
  });

  for (const format of ['png', 'webp', 'avif']) {
    it(`is read from a ${format}`, async () => {
      const tagged = card()
        .withExif({ IFD2: { DateTimeOriginal: '2021:06:07 08:09:10' } })
        .withXmp(packet('aux:Lens="Ünï"'));
      const { taken, lens } = await metadataOf(
        await tagged.toFormat(format, { effort: 1 }).toBuffer(),
      );
      assert.deepEqual([taken, lens], ['2021-06-07T08:09:10', 'Ünï']);
    });
  }

  it('is read from the text chunk that GIMP writes', async () => {
    const block = bytes('Exif\0\0', exif({ 0x110: 'Gimp' }));
    const text = `Raw profile type exif\0\nexif\n   ${block.length}\n${block.toString('hex').replace(/.{72}/g, '$&\n')}\n`;
    assert.equal(
      (await metadataOf(withPngChunks(await card().png().toBuffer(), pngChunk('tEXt', text))))
        .camera,
      'Gimp',
    );
  });

  it("is found after a large PNG's pixels", async () => {
    const png = await noise(400, 400).png().toBuffer();
    const path = join(bench.dir, 'late.png');
    await writeFile(
      path,
      bytes(png.subarray(0, -12), pngChunk('eXIf', exif({ 0x110: 'Late' })), png.subarray(-12)),
    );
    assert.equal((await metadataOf(path)).camera, 'Late');
  });

  it('never costs the picture when it is nonsense', async () => {
    const blocks = {
      exif: bytes('II*\0', [8, 0, 0, 0], Buffer.alloc(40, 3)),
      xmp: '<dc:creator><',
      iptc: [[55, '\xff']],
    };
    await assertCard(await bench.render(withJpegMetadata(await card().jpeg().toBuffer(), blocks)));
  });
});

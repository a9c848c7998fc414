import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import { changedBytes } from '../../../src/extension/album/document.ts';
import { applyEdit } from '../../../src/extension/album/edits.ts';
import { albumText, edited, open, read, set } from './fixtures.mjs';

describe('reading an album', () => {
  for (const encoding of ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be']) {
    it(`reads and keeps ${encoding} and CRLF, with a byte-order mark or without`, () => {
      for (const addBOM of [true, false]) {
        const saved = (content) =>
          iconv.encode(albumText(content).replaceAll('\n', '\r\n'), encoding, { addBOM });
        const bytes = saved({ title: 'Été 🌞' });
        assert.deepEqual(read(bytes), { title: 'Été 🌞', order: [], items: [] });
        const document = open(bytes);
        applyEdit(document, { kind: 'album', description: 'Süd' });
        assert.deepEqual(changedBytes(document), saved({ title: 'Été 🌞', description: 'Süd' }));
      }
    });
  }

  it('takes a blank file, and null, for nothing', () => {
    assert.deepEqual(read('\n'), { order: [], items: [] });
    assert.deepEqual(read(albumText({ title: null, order: null, items: null })), read(''));
  });

  it('reads names that objects inherit', () => {
    const text = edited(undefined, set(['__proto__', 'constructor'], { caption: 'x' }));
    assert.deepEqual(read(text).items, [
      { name: '__proto__', caption: 'x' },
      { name: 'constructor', caption: 'x' },
    ]);
  });

  it('joins the entries of one name, whatever its Unicode form', () => {
    const items = { 'e\u0301.jpg': { caption: 'a' }, '\u00e9.jpg': { taken: '1 May 2024' } };
    assert.deepEqual(read(albumText({ items })), {
      order: [],
      items: [{ name: 'e\u0301.jpg', caption: 'a', taken: '2024-05-01T00:00:00' }],
    });
  });

  for (const [field, cause] of [
    ['"caption": ["x"]', /"caption" is not text/],
    ['"hidden": "yes"', /not true or false/],
    ['"taken": "01/02/2024"', /could be 2024-02-01 or 2024-01-02/],
    ['"notes": "n"', /"notes" is given twice for a.jpg/],
  ]) {
    it(`reports ${field}, and reads and keeps the rest`, () => {
      const text = `{"version": 1, "items": {"a.jpg": {"notes": "old",\n${field}}}, "title": 2024}`;
      const { problem, title } = read(text);
      assert.deepEqual([problem.line, problem.blocking, title], [2, false, '2024']);
      assert.match(problem.message, cause);
      assert.ok(edited(text, set(['a.jpg'], { photographer: 'P' })).includes(field));
    });
  }

  for (const [what, text, line, cause] of [
    ['merge markers', '{\n"version": 1,\n<<<<<<< HEAD\n=======\n>>>>>>> x\n}', 3, /merge conflict/],
    ['a newer version', '{\n"version": 2, "items": []}', 2, /Format 2 is newer/],
    ['no version', '{}', 1, /Add "version": 1/],
    ['a missing comma', '{\r\n"version": 1\r\n"title": ""}', 3, /comma is missing/],
    ['a cut-off file', '{\n"version": 1,\n"items": {', 3, /ends too early/],
    ['curly quotes', '{"version": 1,\n“title”: ""}', 2, /straight double quotes/],
    ['a no-break space', '{\n\u00a0"version": 1}', 2, /U\+00A0/],
    ['a legacy code page', Buffer.from('{"version": 1,\n"title": "é"}', 'latin1'), 2, /UTF-8/],
    ['a list at the top', '[]', 1, /one object/],
    ['items as a list', '{"version": 1,\n"items": []}', 2, /"items" is not an object/],
    ['an order as text', '{"version": 1,\n"order": "a"}', 2, /"order" is not a list/],
    ['an entry as text', '{"version": 1, "items": {\n"a": "x"}}', 2, /"a" is not an object/],
    ['a section twice', '{"version": 1, "items": {},\n"items": {}}', 2, /appears twice/],
    ['endless nesting', '['.repeat(100_000), 1, /nested too deeply/],
  ]) {
    it(`reports ${what} with the line, and refuses to edit`, () => {
      const { problem, items } = read(text);
      assert.deepEqual([problem.line, problem.blocking, items], [line, true, []]);
      assert.match(problem.message, cause);
      assert.throws(() => open(text), { message: problem.message });
    });
  }
});

import assert from 'node:assert/strict';
import fc from 'fast-check';
import { changedBytes } from '../../../src/extension/album/document.ts';
import { applyChanges, applyEdit, invert } from '../../../src/extension/album/edits.ts';
import { albumText, edited, open, read, seeded, set, textOf } from './fixtures.mjs';

const order = (names) => ({ kind: 'order', order: [...names] });

function undone(text, edit, meanwhile = (same) => same) {
  const document = open(text);
  const changes = applyEdit(document, edit);
  const later = open(meanwhile(textOf(document)));
  applyChanges(later, invert(changes));
  return textOf(later);
}

describe('editing an album', () => {
  it('writes one value to a line, in a fixed order of keys and names', () => {
    let text = edited(undefined, set(['c.jpg', 'a.jpg'], { notes: 'n' }));
    text = edited(text, set(['b.jpg', 'a.jpg'], { caption: 'c' }));
    text = edited(edited(text, order('ba')), { kind: 'album', title: 'T' });
    const items = {
      'a.jpg': { caption: 'c', notes: 'n' },
      'b.jpg': { caption: 'c' },
      'c.jpg': { notes: 'n' },
    };
    assert.equal(text, albumText({ title: 'T', order: ['b', 'a'], items }));
  });

  it('keeps an empty string as an override, and drops an entry that is cleared', () => {
    const text = edited(undefined, set(['a'], { caption: '', hidden: true }));
    assert.deepEqual(read(text).items, [{ name: 'a', caption: '', hidden: true }]);
    assert.equal(edited(text, set(['a'], { caption: null, hidden: false })), albumText({}));
  });

  it('writes nothing for an edit that changes nothing', () => {
    const document = open(undefined);
    applyEdit(document, set(['a'], { caption: null }));
    assert.equal(changedBytes(document), undefined);
  });

  it('keeps comments, unknown keys, tabs and trailing commas', () => {
    const file = (fields) =>
      `// top\n{\n\t"version": 1, // v\n\t"x": [1e3, {}],\n\t"items": {\n\t\t"a": {\n${fields}\t\t},\n\t},\n}`;
    assert.equal(
      edited(
        file('\t\t\t"stars": 5, // why\n\t\t\t"notes": "n", // old\n'),
        set(['a'], { notes: null, hidden: true }),
      ),
      file('\t\t\t"stars": 5, // why\n\t\t\t"hidden": true,\n\t\t\t// old\n'),
    );
  });

  it('moves a comment in the order with its name, and keeps a one-line order on one line', () => {
    const file = (names) => `{"version": 1, "order": [${names}]}`;
    assert.equal(
      edited(file('\n "a", // cover\n "b"\n'), order('ba')),
      file('\n "b",\n "a" // cover\n'),
    );
    assert.equal(edited(file('"a", "b"'), order('bac')), file('"b", "a", "c"'));
  });

  it('edits an entry in its own Unicode form, and clears its duplicates', () => {
    const items = { 'e\u0301': { caption: 'a' }, '\u00e9': { caption: 'b' } };
    assert.equal(edited(albumText({ items }), set(['\u00e9'], { caption: null })), albumText({}));
    assert.equal(
      edited(albumText({ items: { 'e\u0301': { notes: 'a' } } }), set(['\u00e9'], { notes: 'b' })),
      albumText({ items: { 'e\u0301': { notes: 'b' } } }),
    );
  });

  it('leaves a name that another window added to the order in its place', () => {
    assert.deepEqual(read(edited(albumText({ order: [...'aXb'] }), order('ba'))).order, [...'bXa']);
  });

  it('refuses an ambiguous date and a name from another folder', () => {
    assert.throws(() => edited('', set(['a'], { taken: '1/2/2024' })), /could be/);
    assert.throws(() => edited('', set(['x/a'], { caption: 'c' })), /another folder/);
  });

  it('edits and restores 10,000 entries at once', () => {
    const names = Array.from({ length: 10_000 }, (_, index) => `${index}.jpg`);
    const text = edited(undefined, set(names.slice(5000), { caption: 'c' }));
    assert.ok(undone(text, set(names, { photographer: 'P' })) === text);
  });
});

describe('undoing an album edit', () => {
  it('restores a value in its own spelling', () => {
    const text = albumText({ items: { a: { taken: '1 May 2024' } } });
    assert.equal(undone(text, set(['a'], { taken: '2020-01-01' })), text);
  });

  it('keeps what was edited since', () => {
    assert.equal(
      undone('', set(['a'], { caption: 'c' }), (text) => edited(text, set(['a'], { notes: 'n' }))),
      albumText({ items: { a: { notes: 'n' } } }),
    );
    assert.equal(
      undone(albumText({ order: [...'ab'] }), order('ba'), (text) => edited(text, order('X'))),
      albumText({ order: [...'abX'] }),
    );
  });

  it('refuses when the same value or the order was changed since', () => {
    const caption = (text) => set(['a'], { caption: text });
    assert.throws(() => undone('', caption('1'), (text) => edited(text, caption('2'))), {
      message: /"caption" of a has changed/,
    });
    assert.throws(() => undone('', order('abc'), (text) => edited(text, order('cb'))), /order/);
  });
});

describe('any edits of any layout', () => {
  const name = fc.constantFrom('a', 'b', '__proto__', '\u00e9', 'q"\\');
  const names = fc.uniqueArray(name);
  const value = fc.option(fc.string({ unit: 'binary', maxLength: 4 }), { freq: 2 });
  const edit = fc.oneof(
    fc
      .tuple(names, fc.record({ caption: value, notes: value }, { requiredKeys: [] }))
      .map((parts) => set(...parts)),
    names.map(order),
  );
  const trivia = fc.constantFrom('', '', ' ', '\n  ', '\r\n', '/* #, */', ' // #, "\n', '/* #\n*/');
  const tokens =
    '{ "version" : 1 , "order" : [ "b" , "a" ] , "items" : { "a" : { "caption" : "c" , "notes" : "n" } , "b" : { "notes" : "n" , } } , "x" : 1 }';
  const layout = fc
    .tuple(
      ...tokens.split(' ').map((token, i) => trivia.map((t) => token + t.replace('#', `#${i}#`))),
    )
    .map((parts) => parts.join(''));
  const byName = ({ items }) =>
    new Map(items.filter((item) => Object.keys(item).length > 1).map((item) => [item.name, item]));

  it('print back unchanged when there are none', () => {
    fc.assert(
      fc.property(layout, (text) => changedBytes(open(text)) === undefined),
      seeded,
    );
  });

  it('say what was set, keep every comment, and are undone in reverse', () => {
    const property = fc.property(layout, fc.array(edit, { maxLength: 5 }), (original, edits) => {
      const model = byName(read(original));
      const history = [];
      let text = original;
      for (const step of edits) {
        const document = open(text);
        history.unshift(applyEdit(document, step));
        text = textOf(document);
        for (const name of step.names ?? []) {
          const fields = Object.entries({ ...model.get(name), name, ...step.set });
          model.set(name, Object.fromEntries(fields.filter(([, field]) => field !== null)));
        }
        assert.deepEqual(byName(read(text)), byName({ items: [...model.values()] }));
      }
      for (const changes of history) {
        const document = open(text);
        applyChanges(document, invert(changes));
        text = textOf(document);
      }
      assert.deepEqual(byName(read(text)), byName(read(original)));
      assert.deepEqual(read(text).order, ['b', 'a']);
      assert.deepEqual(text.match(/#\d+#/g)?.sort(), original.match(/#\d+#/g)?.sort());
    });
    fc.assert(property, seeded);
  });
});

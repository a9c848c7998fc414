import assert from 'node:assert/strict';
import fc from 'fast-check';
import { isOnWindowsDrive } from '../../../src/extension/files/mounts.ts';
import {
  comparableName,
  nameLength,
  nameProblem,
  stemLength,
  systemRules,
} from '../../../src/shared/fileNames.ts';

const { linux, macos, windows } = systemRules;

describe('file names', () => {
  it('refuses everywhere what is empty, a path or unwritable', () => {
    for (const rules of [linux, macos, windows]) {
      for (const name of ['', '  ', '.', '..', 'a/b', 'a\0', '\ud83d.png']) {
        assert.ok(nameProblem(name, rules), JSON.stringify(name));
      }
      for (const name of ['a b#%&.png', '.gitignore', '猫🐈.png', 'console.png', 'com10']) {
        assert.equal(nameProblem(name, rules), undefined, name);
      }
    }
  });

  it('refuses only on Windows what only Windows refuses', () => {
    for (const name of ['a?', 'a\\b', '<b>', 'a\tb', 'a.', 'a ', 'NUL', 'con.tar.gz', 'COM¹.png']) {
      assert.ok(nameProblem(name, windows), name);
      assert.equal(nameProblem(name, linux), undefined, name);
    }
  });

  it('measures length in the unit of the system', () => {
    assert.match(nameProblem('猫'.repeat(86), linux), /258 bytes/);
    assert.equal(nameProblem('猫'.repeat(255), windows), undefined);
    assert.match(nameProblem('a'.repeat(256), windows), /256 characters/);
    const sameAsNode = (name) => nameLength(name, linux) === Buffer.byteLength(name);
    fc.assert(fc.property(fc.string({ unit: 'binary' }), sameAsNode), { seed: 1 });
  });

  it('takes Unicode forms for one name everywhere, and cases where the disk does', () => {
    assert.equal(comparableName('e\u0301', linux), comparableName('\u00e9', linux));
    assert.notEqual(comparableName('a', linux), comparableName('A', linux));
    for (const [one, other] of [
      ['a', 'A'],
      ['E\u0301', '\u00e9'],
      ['οδοσ', 'ΟΔΟΣ'],
      ['\u212a', 'k'],
    ]) {
      assert.equal(comparableName(one, macos), comparableName(other, macos));
    }
  });

  it('leaves the extension out of the stem, except for folders and dotfiles', () => {
    const stems = [
      stemLength('a.b.png', false),
      stemLength('.env', false),
      stemLength('v1.2', true),
    ];
    assert.deepEqual(stems, [3, 4, 4]);
  });

  it('finds Windows drives in a table of mounts', () => {
    const table = [
      '/dev/sdc / ext4 rw 0 0',
      'C:\\134 /mnt/c 9p rw,aname=drvfs;path=C:\\;uid=1000 0 0',
      'tmpfs /mnt/c/inner tmpfs rw 0 0',
      '/dev/sdd1 /media/my\\040card exfat rw 0 0',
    ].join('\n');
    const paths = ['/mnt/c', '/media/my card/DCIM', '/mnt/cd', '/mnt/c/inner/x', '/home'];
    assert.deepEqual(
      paths.map((path) => isOnWindowsDrive(path, table)),
      [true, true, false, false, false],
    );
  });
});

import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { checkCorpus } from '../test/corpus/check.mjs';

const usage = `Usage: npm run corpus -- <folder> [--sheets] [--except <pattern>]

Runs the worker over every file in the folder, and compares with ExifTool and ImageMagick.
  --sheets            Write contact sheets to out/corpus.
  --except <pattern>  A regular expression for the paths that need only a reason, not a picture.`;

const root = join(import.meta.dirname, '..');
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sheets: { type: 'boolean' },
    except: { type: 'string', default: 'invalid|corrupt|truncated|negative-size|stubs|\\.ktx2$' },
  },
});
const folder = positionals[0] && resolve(process.env.INIT_CWD ?? '.', positionals[0]);
if (!folder || !existsSync(folder)) {
  console.error(folder ? `${folder} does not exist.` : usage);
  process.exit(2);
}

execFileSync(process.execPath, [join(root, 'esbuild.mjs'), 'worker'], { stdio: 'inherit' });
const passed = await checkCorpus(folder, {
  except: new RegExp(values.except, 'i'),
  sheets: values.sheets && join(root, 'out/corpus'),
});
process.exitCode = passed ? 0 : 1;

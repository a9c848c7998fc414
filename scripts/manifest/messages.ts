import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

function messagesIn(file: string): string[] {
  const messages: string[] = [];
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node) && /(^|l10n\.)t$/.test(node.expression.getText(source))) {
      const [message] = node.arguments;
      if (!message || !ts.isStringLiteralLike(message)) {
        throw new Error(`${file}: ${node.getText(source)} needs a literal to be translated.`);
      }
      messages.push(message.text);
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return messages;
}

/** Every message in the source, for translators. @vscode/l10n-dev misses a `t` that is imported by name. */
export function buildBundle(): Record<string, string> {
  const files = readdirSync('src', { recursive: true, encoding: 'utf8' });
  const messages = files.flatMap((name) =>
    /\.tsx?$/.test(name) ? messagesIn(join('src', name)) : [],
  );
  return Object.fromEntries(messages.sort().map((message) => [message, message]));
}

// A file's name is bytes. Bytes that are not UTF-8 are held in strings as the lone surrogates U+DC80 to U+DCFF.
import { isUtf8 } from 'node:buffer';
import { readdirSync } from 'node:fs';

const ESCAPED_BYTE = /([\udc80-\udcff])/gu;
const FIRST_ESCAPE = 0xdc00;

function nameOf(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : FIRST_ESCAPE + byte)).join('');
}

/** The path to give to the system. */
export function systemPath(file: string): string | Buffer {
  if (file.isWellFormed()) return file;
  const parts = file.split(ESCAPED_BYTE);
  return Buffer.concat(
    parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) - FIRST_ESCAPE) : Buffer.from(part))),
  );
}

/** The path for messages and for the names of records, with bytes that are not UTF-8 as `\xNN`. */
export function displayPath(file: string): string {
  if (file.isWellFormed()) return file;
  return file.replace(ESCAPED_BYTE, (char) => `\\x${(char.charCodeAt(0) - FIRST_ESCAPE).toString(16)}`);
}

export function namesIn(folder: string): string[] {
  const names = readdirSync(systemPath(folder));
  if (!names.some((name) => name.includes('\ufffd'))) return names;
  return readdirSync(systemPath(folder), 'buffer').map(nameOf);
}

/** Node replaces an argument's non-UTF-8 bytes with U+FFFD. This restores the path if exactly one file fits it. */
export function recoverPath(file: string): string {
  if (!file.includes('\ufffd')) return file;
  return file.split('/').reduce((folder, part, i) => {
    const prefix = i > 0 ? `${folder}/` : '';
    const alike = part.includes('\ufffd')
      ? namesIn(prefix || '.').filter((name) => String(systemPath(name)) === part)
      : [];
    return prefix + (alike.length === 1 ? alike[0] : part);
  }, '');
}

// The server on its own, without the rest of the command line.
import { parseArgs } from 'node:util';
import { BdError } from '@bd-anchors/core-strings';
import { openFiles, serve } from './index';

const USAGE =
  'usage: server.js FILE.bda... [--port N] [--host H] [--allow-anonymous]; `bda serve` has more flags';

try {
  const options = {
    port: { type: 'string', default: '8080' },
    host: { type: 'string' },
    'allow-anonymous': { type: 'boolean' },
  } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (positionals.length === 0) throw new BdError('BAD_ARGUMENT', USAGE);
  await serve(() => openFiles(positionals, { load: 'auto' }), {
    host: values.host,
    port: Number(values.port),
    allowAnonymous: values['allow-anonymous'],
  });
} catch (error) {
  const { code = '', message } = error as NodeJS.ErrnoException;
  process.stderr.write(`error: ${message}\n`);
  process.exitCode = /^(BAD_ARGUMENT|ERR_PARSE_ARGS)/.test(code) ? 2 : 1;
}

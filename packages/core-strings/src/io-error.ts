import { BdError } from './errors';

const EXPLANATIONS: Record<string, string> = {
  ENOENT: 'no such file or folder; check the path',
  ENOTDIR: 'part of the path is not a folder; check the path',
  EISDIR: 'it is a folder; name a file',
  EACCES: 'permission denied; check its permissions or choose another path',
  EROFS: 'the file system is read-only; choose another path',
  ENOSPC: 'the disk is full; free some space or choose another path',
  EDQUOT: 'the disk quota is used up; free some space or choose another path',
  EFBIG: 'the file would pass the size limit; raise `ulimit -f` or choose another path',
};

/** Turns a system error into an `IO_ERROR` that names the file. Any other error is returned as it is. */
export function asIoError(error: unknown, action: 'read' | 'write', path: string): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  const explanation = EXPLANATIONS[String(error.code)] ?? error.message;
  return new BdError('IO_ERROR', `cannot ${action} ${path}: ${explanation}`, { cause: error });
}

/**
 * The file descriptor that a path such as `/dev/stdin` or `/proc/self/fd/5` stands for. Callers need the descriptor
 * because a socket cannot be opened through such a path.
 */
export function descriptorOf(path: string): number | undefined {
  const standard = ['/dev/stdin', '/dev/stdout', '/dev/stderr'].indexOf(path);
  const number = /^\/(?:dev|proc\/(?:self|thread-self))\/fd\/(\d+)$/.exec(path)?.[1];
  return standard >= 0 ? standard : number === undefined ? undefined : Number(number);
}

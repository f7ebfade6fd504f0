/** For a file that is made only if it does not exist. Loading `node:crypto` for this would slow every start. */
export function temporaryName(): string {
  return `bda-${Math.floor(Math.random() * 2 ** 48)
    .toString(16)
    .padStart(12, '0')}`;
}

/** `recordName`, without decoding the same name again for neighbouring hits. */
export function rememberNames(index: { recordName(record: number): string }): (record: number) => string {
  let [last, name] = [-1, ''];
  return (record) => (record === last ? name : (name = index.recordName((last = record))));
}

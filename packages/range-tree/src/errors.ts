/**
 * Makes an error with the `name` and `code` of a `BdError`. This package has no dependencies, so it lacks the class.
 */
export function badArgument(message: string): Error {
  return Object.assign(new Error(message), { name: 'BdError', code: 'BAD_ARGUMENT' });
}

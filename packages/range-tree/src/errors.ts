/** This package depends on nothing, so its errors only have the shape of the others' `BdError`. */
export function badArgument(message: string): Error {
  return Object.assign(new Error(message), { name: 'BdError', code: 'BAD_ARGUMENT' });
}

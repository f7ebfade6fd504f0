// Shared among the bd-anchors packages. Not part of the public interface.
export {
  type AnchorParameters,
  checkAnchorOptions,
  type CheckedOptions,
  DEFAULT_MIN_LENGTH,
  fitToText,
  hashedLettersFor,
  SCHEMES,
} from './parameters';
export { blockWindowsFor, type ScannerExports, setUpScanner } from './scanner';

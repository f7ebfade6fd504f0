// Shared among the bd-anchors packages. Not part of the public interface.
export {
  type AnchorParameters,
  asksForFormerDefault,
  checkAnchorOptions,
  type CheckedOptions,
  fitToText,
  hashedLettersFor,
  isDefaultSampling,
  isHashed,
} from './parameters';
export { blockWindowsFor, createScanner, scannerBytes } from './scanner';

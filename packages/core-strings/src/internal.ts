// Shared among the bd-anchors packages. Not part of the public interface.
export { bytewise, isAlphabetInDoubt, lettersPresent, showLetter } from './alphabet';
export { checkChoice, checkCount, checkInteger, checkOptions } from './arguments';
export { bytesOf, concat, GrowingArray, GrowingTable, sortPairs } from './columns';
export { Heap, type Pointer, type Ref, type Region, withScratch } from './heap';
export { asIoError, descriptorOf } from './io-error';
export { Kernel } from './kernel';
export { checkLimit } from './limits';
export { type FoldedProse, foldInPieces, foldProse, ProseFolder, utf8Length } from './prose';
export { copyBytes } from './copy-bytes';
export { deferRejection, inOrder } from './in-order';
export type { Pieces } from './bytes';
export { inBlocks } from './in-blocks';
export { searchesBothStrands, type StrandOptions } from './strands';
export { messageOf, say, showBytes, withoutAdvice, type Wording, wordingOf } from './messages';
export { lookAhead } from './look-ahead';
export { spellingCheck, warnCaller } from './caller-mistakes';
export { RecordNames } from './record-names';
export { nextTurn, untilAborted } from './waiting';

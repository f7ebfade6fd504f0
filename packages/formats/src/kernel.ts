import { Kernel } from '@bd-anchors/core-strings/internal';
import { type Exports, KERNEL } from './generated/kernel';

export const kernel = new Kernel<Exports>(KERNEL);

/** Bytes that are copied into the kernel at once to be looked through. */
export const LOOK_BYTES = 2 ** 16;

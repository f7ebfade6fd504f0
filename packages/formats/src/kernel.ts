import { Kernel } from '@bd-anchors/core-strings/internal';
import { type Exports, KERNEL } from './generated/kernel';

export const kernel = new Kernel<Exports>(KERNEL);

/** The number of bytes that are copied into the kernel at a time for a scan. */
export const SCAN_BYTES = 2 ** 16;

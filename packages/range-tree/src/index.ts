/**
 * Static 2D range reporting and counting for integer points, in linear space.
 *
 * @example
 * const tree = new RangeTree([1, 5, 5, -2], [3, 3, 8, 4]);
 * tree.count({ xStart: 0, xEnd: 6, yStart: 3, yEnd: 8 }); // 2
 *
 * @packageDocumentation
 */
export { RangeTree, type Rectangle } from './range-tree';

// Shared among the bd-anchors packages. Not part of the public interface.
export { maxSortBytes, sortItems } from './sort-items';
